package dev.exposurefusion.editor;

import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Report;
import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.pipeline.Settings;
import dev.exposurefusion.pipeline.internal.shared.Json;
import java.nio.file.Path;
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

    /** Whether the first bracket's result may replace a file that another program wrote or changed. */
    private final boolean replacesFirst;

    /** As they were when the export was asked for. */
    private final List<Settings> settings;

    private final Activity activity = new Activity();
    private final List<Map<String, Object>> files = new CopyOnWriteArrayList<>();
    private volatile int index;
    private volatile boolean stopped;
    private volatile boolean running = true;

    Export(
            EditorOptions options,
            Session session,
            ExportOptions exportOptions,
            List<Bracket> brackets,
            boolean replacesFirst) {
        this.replacesFirst = replacesFirst;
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
            boolean overwrite = next == 0 ? replacesFirst : options.overwrite();
            Pipeline pipeline = activity.following(
                    options.pipeline(exportOptions.addedTo(edited)).overwrite(overwrite));
            name = String.valueOf(session.resultFile(bracket, exportOptions.format(), pipeline.also(), overwrite)
                    .getFileName());
            index = next;
            Path file = session.prepareResult(name);
            List<String> further = pipeline.also().stream()
                    .map(preset -> String.valueOf(preset.beside(file).getFileName()))
                    .toList();
            further.forEach(session::prepareResult);
            Report report = edit.export(bracket, pipeline, () -> stopped, file);
            bracket.exportedAs(new Bracket.Result(file, edited), exportOptions.format());
            // A stripped result does not carry its settings.
            if (!exportOptions.settings().isOn(Setting.STRIP)) {
                session.discardDraft(bracket);
            }
            files.add(Json.object("name", name, "also", further, "warnings", report.warnings()));
        } catch (CancellationException cancelled) {
            stopped = true;
        } catch (RuntimeException | OutOfMemoryError | LinkageError | StackOverflowError failure) {
            bracket.failure = options.explanation().apply(failure);
            files.add(Json.object("name", name, "error", bracket.failure));
        }
    }
}
