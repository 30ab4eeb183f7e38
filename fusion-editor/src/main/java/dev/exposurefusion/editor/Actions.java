package dev.exposurefusion.editor;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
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
    private final Changes changes;

    /** The index of the bracket that a page starts with. */
    private volatile int selected;

    Actions(EditorOptions options, Session session, OpenEdit edit, Executor threads) {
        this.options = options;
        this.session = session;
        this.activity = edit.activity;
        this.views = new Views(options, edit);
        this.changes = new Changes(options, session, views);
        this.thumbnails = new Thumbnails(options.reading());
        this.exports = new Exports(options, session, edit, threads);
    }

    Reply perform(String action, Request request) {
        return switch (action) {
            case "card" -> Reply.json(card());
            case "select" -> changed(request, bracket -> selected = session.brackets.indexOf(bracket));
            case "state" -> changed(request, bracket -> {});
            case "change" -> changed(request, bracket -> changes.change(bracket, request));
            case "method" ->
                changed(request, bracket -> changes.change(bracket, bracket.history.withMethod(request.text("name"))));
            case "grey" -> changed(request, bracket -> changes.change(bracket, views.grey(bracket, request)));
            case "undo" -> changed(request, changes::undo);
            case "redo" -> changed(request, changes::redo);
            case "copy" -> changed(request, changes::copyToOthers);
            case "toggle-frame" -> changed(request, bracket -> changes.toggleFrame(bracket, request));
            case "split" -> changed(request, bracket -> changes.split(bracket, request));
            case "join" -> changed(request, changes::joinWithNext);
            case "frames" -> Reply.json(frames(bracket(request)));
            case "render" -> views.render(bracket(request), request);
            case "report" -> Reply.json(views.report(bracket(request), request));
            case "thumbnail" -> thumbnail(bracket(request), request);
            case "activity" -> Reply.json(Json.object("step", activity.step(), "share", activity.share()));
            case "export-plan" -> Reply.json(exports.plan(bracket(request), request));
            case "export" -> export(request);
            case "export-stop" -> Reply.json(exports.stop());
            case "export-progress" -> Reply.json(exports.progress());
            default -> Reply.error(HttpURLConnection.HTTP_NOT_FOUND, "there is no such action");
        };
    }

    private Bracket bracket(Request request) {
        return session.bracket(request);
    }

    private Map<String, Object> card() {
        Map<String, Object> json = Json.object(
                "selected",
                Math.min(selected, session.brackets.size() - 1),
                "grouping",
                session.grouping(),
                "notes",
                session.notes);
        json.put("brackets", session.brackets.stream().map(Bracket::name).toList());
        json.put(
                "presets",
                exports.presets().stream()
                        .map(preset -> Json.object(
                                "name",
                                preset.name(),
                                "text",
                                preset.toString(),
                                "settings",
                                SettingsJson.of(preset.settings())))
                        .toList());
        json.put("methods", Controls.methods(options.plugins()));
        return json;
    }

    private Reply changed(Request request, Consumer<Bracket> change) {
        return Reply.json(changes.perform(request, change));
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
    private Reply export(Request request) {
        Stream<Bracket> others = request.isOn("all") ? session.brackets.stream() : Stream.empty();
        Map<String, Object> state = changes.perform(
                request,
                bracket -> exports.start(
                        Stream.concat(Stream.of(bracket), others).distinct().toList(), request));
        if (Boolean.TRUE.equals(state.get("stale"))) {
            throw new ConfigurationException(
                    "nothing was exported, because this bracket has been changed in another window; check the picture, and export again");
        }
        return Reply.json(exports.progress());
    }
}
