package dev.exposurefusion.editor;

import dev.exposurefusion.api.FusionException.Caller;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Report;
import dev.exposurefusion.pipeline.Settings;
import dev.exposurefusion.pipeline.internal.shared.Json;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;

/** Writes the results of some brackets, one after another. One that fails does not stop the rest. */
final class Export {
    private final EditorOptions options;
    private final Session session;
    private final ExportOptions exportOptions;
    private final List<Bracket> brackets;

    /** As they were when the export was asked for. */
    private final List<Settings> settings;

    private final Activity activity = new Activity();
    private final List<Map<String, Object>> files = new CopyOnWriteArrayList<>();
    private volatile int index;
    private volatile boolean stopped;
    private volatile boolean running = true;

    Export(EditorOptions options, Session session, ExportOptions exportOptions, List<Bracket> brackets) {
        this.options = options;
        this.session = session;
        this.exportOptions = exportOptions;
        this.brackets = brackets;
        this.settings =
                brackets.stream().map(bracket -> bracket.history.present()).toList();
    }

    void run(OpenEdit edit) {
        try {
            edit.exclusively(() -> {
                for (int i = 0; i < brackets.size() && !stopped; i++) {
                    write(i, edit);
                }
            });
        } finally {
            running = false;
        }
    }

    void stop() {
        stopped = true;
    }

    boolean isRunning() {
        return running;
    }

    Map<String, Object> progress() {
        // Read first, so that an export that has ended lists all its files.
        Map<String, Object> progress = Json.object("running", running, "count", brackets.size());
        progress.put("step", activity.step());
        progress.put("share", (index + activity.share()) / brackets.size());
        progress.put("files", List.copyOf(files));
        return progress;
    }

    private void write(int next, OpenEdit edit) {
        Bracket bracket = brackets.get(next);
        Settings edited = settings.get(next);
        String name = bracket.name();
        try {
            name = session.planResult(bracket.inputs, exportOptions.format()).resultName();
            Pipeline pipeline = activity.following(options.pipeline(exportOptions.addedTo(edited)));
            index = next;
            Report report = edit.export(bracket, pipeline, () -> stopped, session.prepareResult(name));
            bracket.exportedWith(edited, exportOptions.format());
            files.add(Json.object("name", name, "warnings", report.warnings(Caller.COMMAND)));
        } catch (CancellationException cancelled) {
            stopped = true;
        } catch (RuntimeException | OutOfMemoryError | LinkageError | StackOverflowError failure) {
            files.add(Json.object("name", name, "error", options.explanation().apply(failure)));
        }
    }
}
