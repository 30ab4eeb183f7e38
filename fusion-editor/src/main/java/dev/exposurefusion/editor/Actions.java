package dev.exposurefusion.editor;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.pipeline.Settings;
import dev.exposurefusion.pipeline.internal.shared.Json;
import java.io.File;
import java.net.HttpURLConnection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** All that the page can ask for. It names brackets and frames by their numbers, and never a file. */
final class Actions {
    private final EditorOptions options;
    private final Session session;
    private final Activity activity;
    private final Views views;
    private final Thumbnails thumbnails;
    private final Exports exports;

    /** The index of the bracket that a page starts with. */
    private volatile int selected;

    Actions(EditorOptions options, Session session, OpenEdit edit, Executor threads) {
        this.options = options;
        this.session = session;
        this.activity = edit.activity;
        this.views = new Views(options, edit);
        this.thumbnails = new Thumbnails(options.reading());
        this.exports = new Exports(options, session, edit, threads);
    }

    Reply perform(String action, Request request) {
        return switch (action) {
            case "card" -> Reply.json(card());
            case "select" -> changed(request, bracket -> selected = session.brackets.indexOf(bracket));
            case "change" -> changed(request, bracket -> change(bracket, request.settings()));
            case "grey" -> changed(request, bracket -> change(bracket, views.grey(bracket, request)));
            case "undo" -> changed(request, bracket -> bracket.history.undo());
            case "redo" -> changed(request, bracket -> bracket.history.redo());
            case "copy" -> changed(request, this::copyToOthers);
            case "frames" -> Reply.json(frames(bracket(request)));
            case "render" -> views.render(bracket(request), request);
            case "report" -> Reply.json(views.report(bracket(request), request));
            case "thumbnail" -> thumbnail(bracket(request), request);
            case "activity" -> Reply.json(Json.object("step", activity.step(), "share", activity.share()));
            case "export-plan" -> Reply.json(exports.plan(bracket(request), request));
            case "export" -> exporting(() -> exports.start(toExport(request)));
            case "export-stop" -> exporting(exports::stop);
            case "export-progress" -> Reply.json(exports.progress());
            default -> Reply.error(HttpURLConnection.HTTP_NOT_FOUND, "there is no such action");
        };
    }

    private Bracket bracket(Request request) {
        return session.brackets.get(request.integer("bracket", 0, session.brackets.size() - 1));
    }

    private Map<String, Object> card() {
        Map<String, Object> json = Json.object("selected", selected, "notes", session.notes);
        json.put("brackets", session.brackets.stream().map(Bracket::name).toList());
        json.put("methods", Controls.methods(options.plugins()));
        return json;
    }

    private Reply changed(Request request, Consumer<Bracket> change) {
        Bracket bracket = bracket(request);
        change.accept(bracket);
        Settings present = bracket.history.present();
        Map<String, Object> json = Json.object("index", session.brackets.indexOf(bracket));
        json.put("settings", SettingsJson.of(present));
        json.put("start", SettingsJson.of(bracket.history.start()));
        json.put("controls", Controls.of(options.pipeline(present).method()));
        json.put("canUndo", bracket.history.canUndo());
        json.put("canRedo", bracket.history.canRedo());
        json.put("statuses", session.brackets.stream().map(Bracket::status).toList());
        return Reply.json(json);
    }

    private void change(Bracket bracket, Settings settings) {
        bracket.history.change(options.checked(settings.without(ExportOptions::isExportSetting)));
    }

    private void copyToOthers(Bracket source) {
        Settings shared = source.history.present().without(Setting::belongsToFrames);
        for (Bracket bracket : session.brackets) {
            change(
                    bracket,
                    shared.overriddenBy(bracket.history.present().without(setting -> !setting.belongsToFrames())));
        }
    }

    private List<Map<String, Object>> frames(Bracket bracket) {
        return views.frames(bracket).stream().map(Actions::frame).toList();
    }

    private static Map<String, Object> frame(Image frame) {
        String name = frame.metadata().name().orElse("");
        Map<String, Object> json = Json.object("name", name.substring(name.lastIndexOf(File.separatorChar) + 1));
        json.put("width", frame.width());
        json.put("height", frame.height());
        frame.metadata().exposure().ifPresent(stops -> json.put("exposure", stops));
        return json;
    }

    private Reply thumbnail(Bracket bracket, Request request) {
        if (!request.has("frame")) {
            return thumbnails.of(bracket);
        }
        List<Image> frames = views.frames(bracket);
        return thumbnails.of(frames.get(request.integer("frame", 1, frames.size()) - 1));
    }

    /** The bracket in view goes first, while it is still open. */
    private List<Bracket> toExport(Request request) {
        Stream<Bracket> others = request.isOn("all") ? session.brackets.stream() : Stream.empty();
        return Stream.concat(Stream.of(bracket(request)), others).distinct().toList();
    }

    private Reply exporting(Runnable action) {
        action.run();
        return Reply.json(exports.progress());
    }
}
