package dev.exposurefusion.editor;

import dev.exposurefusion.align.internal.shared.PrepareSettings;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.pipeline.Settings;
import dev.exposurefusion.pipeline.internal.shared.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Changes the brackets, one request at a time. Each change is saved as a draft before it is answered. */
final class Changes {
    private final EditorOptions options;
    private final Session session;
    private final Views views;

    /** The revision that the last "copy to all" left each bracket at that it changed, and its source. */
    private final Map<Bracket, Integer> copied = new HashMap<>();

    private @Nullable Bracket copiedFrom;

    Changes(EditorOptions options, Session session, Views views) {
        this.options = options;
        this.session = session;
        this.views = views;
    }

    /** Runs an action unless the page that asks is out of date, and returns the bracket's state. */
    synchronized Map<String, Object> perform(Request request, Consumer<Bracket> action) {
        Bracket bracket = session.bracket(request);
        boolean stale = request.isStale(bracket);
        if (!stale) {
            action.accept(bracket);
        }
        Map<String, Object> json = state(session.bracket(request));
        json.put("stale", stale);
        return json;
    }

    void change(Bracket bracket, Request request) {
        Settings wanted = request.settings();
        if (request.isOn("amend")) {
            bracket.history.retract();
        }
        change(bracket, wanted);
    }

    void change(Bracket bracket, Settings wanted) {
        Settings before = bracket.history.present();
        Settings after = options.checked(wanted.without(ExportOptions::isExportSetting));
        if (after.given().stream()
                .anyMatch(setting -> setting.topic() == Setting.Topic.GEOMETRY && !before.has(setting))) {
            // This refuses an unknown lens, and any correction of a panorama.
            options.pipeline(after).memoryNeed(bracket.inputs);
        }
        bracket.history.change(Placements.kept(before, after, settings -> views.layout(bracket, settings)));
        session.saveDraft(bracket);
    }

    void copyToOthers(Bracket source) {
        Settings shared = source.history.present().without(Setting::belongsToFrames);
        copied.clear();
        List<String> refused = new ArrayList<>();
        for (Bracket bracket : session.brackets) {
            Settings own = bracket.history.present();
            Settings merged = shared.overriddenBy(own.without(setting -> !setting.belongsToFrames()));
            try {
                if (!merged.equals(own)) {
                    change(bracket, merged);
                    copied.put(bracket, bracket.history.revision());
                }
            } catch (FusionException unsuitable) {
                refused.add(bracket.name() + " keeps its settings: " + unsuitable.getMessage());
            }
        }
        copiedFrom = copied.isEmpty() ? null : source;
        copied.put(source, source.history.revision());
        if (!refused.isEmpty()) {
            throw new ConfigurationException(String.join(". ", refused));
        }
    }

    /** Straight after "copy to all", it undoes that for each bracket that has not been changed since. */
    void undo(Bracket bracket) {
        List<Bracket> undone = !hasJustCopied(bracket)
                ? List.of(bracket)
                : copied.keySet().stream()
                        .filter(other -> !other.equals(bracket) && isAsCopied(other))
                        .toList();
        copiedFrom = bracket.equals(copiedFrom) ? null : copiedFrom;
        for (Bracket one : undone) {
            one.history.undo();
            session.saveDraft(one);
        }
    }

    void redo(Bracket bracket) {
        bracket.history.redo();
        session.saveDraft(bracket);
    }

    void toggleFrame(Bracket bracket, Request request) {
        List<Bracket.Member> members = new ArrayList<>(bracket.members);
        int index = request.integer("file", 0, members.size() - 1);
        members.set(
                index,
                new Bracket.Member(
                        members.get(index).file(), !members.get(index).used()));
        session.regroup(List.of(bracket), List.of(members));
    }

    void split(Bracket bracket, Request request) {
        int count = bracket.members.size();
        int first = request.integer("file", 0, count - 1);
        session.regroup(
                List.of(bracket), List.of(bracket.members.subList(0, first), bracket.members.subList(first, count)));
    }

    void joinWithNext(Bracket bracket) {
        int next = session.brackets.indexOf(bracket) + 1;
        if (next == session.brackets.size()) {
            throw new ConfigurationException("this is the last bracket");
        }
        List<Bracket> both = List.of(bracket, session.brackets.get(next));
        session.regroup(
                both, List.of(both.stream().flatMap(one -> one.members.stream()).toList()));
    }

    private Map<String, Object> state(Bracket bracket) {
        Settings present = bracket.history.present();
        Fusion method = options.pipeline(present).method();
        Map<String, Object> json =
                Json.object("index", session.brackets.indexOf(bracket), "revision", bracket.history.revision());
        json.put("grouping", session.grouping());
        json.put("settings", SettingsJson.of(present));
        json.put("start", SettingsJson.of(bracket.history.start()));
        json.put("controls", Controls.of(method));
        json.put("deghostsByDefault", present.isOn(Setting.ALIGN) && PrepareSettings.asksForDeghosting(method));
        json.put(
                "files",
                bracket.members.stream()
                        .map(member -> Json.object("name", member.file().fileName(), "used", member.used()))
                        .toList());
        json.put("canUndo", bracket.history.canUndo() || hasJustCopied(bracket));
        json.put("undoesCopy", hasJustCopied(bracket));
        json.put("canRedo", bracket.history.canRedo());
        json.put("statuses", session.brackets.stream().map(Bracket::status).toList());
        json.put("problems", session.problems());
        return json;
    }

    private boolean hasJustCopied(Bracket bracket) {
        return bracket.equals(copiedFrom) && isAsCopied(bracket);
    }

    private boolean isAsCopied(Bracket bracket) {
        return Objects.equals(copied.get(bracket), bracket.history.revision());
    }
}
