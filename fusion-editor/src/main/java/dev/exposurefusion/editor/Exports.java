package dev.exposurefusion.editor;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.pipeline.BatchJob;
import dev.exposurefusion.pipeline.Settings;
import dev.exposurefusion.pipeline.internal.shared.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** How results are to be exported, and the export that is under way. It goes on when the page is closed. */
final class Exports {
    private final EditorOptions options;
    private final Session session;
    private final OpenEdit edit;
    private final Executor threads;
    private ExportOptions exportOptions;
    private @Nullable Export latest;

    Exports(EditorOptions options, Session session, OpenEdit edit, Executor threads) {
        this.options = options;
        this.session = session;
        this.edit = edit;
        this.threads = threads;
        this.exportOptions = session.firstExportOptions();
    }

    /** Takes the request's format and settings, if it has any, and says what exporting this bracket would then do. */
    synchronized Map<String, Object> plan(Bracket bracket, Request request) {
        if (request.has("format")) {
            exportOptions =
                    new ExportOptions(ImageFormat.forOutput("result." + request.text("format")), request.settings());
        }
        BatchJob result = session.planResult(bracket.inputs, exportOptions.format());
        Path output = session.folder.resolve(result.resultName());
        Settings settings = options.checked(exportOptions.addedTo(bracket.history.present()));
        List<String> words = FuseLine.words(bracket.inputs.paths(), output, settings, options.otherOptions());
        Map<String, Object> plan =
                Json.object("format", exportOptions.format().extensions().get(0));
        plan.put("settings", SettingsJson.of(exportOptions.settings()));
        plan.put("folder", session.folder.toAbsolutePath().normalize().toString());
        plan.put("name", result.resultName());
        plan.put("exists", result.replacesFile());
        plan.put(
                "existing",
                session.brackets.stream()
                        .filter(other -> other.exportedFormats.contains(exportOptions.format()))
                        .count());
        plan.put("command", Shell.ofThisSystem().line(words));
        return plan;
    }

    synchronized void start(List<Bracket> brackets) {
        if (latest != null && latest.isRunning()) {
            throw new ConfigurationException("an export is under way; wait for it, or stop it");
        }
        Export export = new Export(options, session, exportOptions, brackets);
        latest = export;
        threads.execute(() -> export.run(edit));
    }

    synchronized void stop() {
        if (latest != null) {
            latest.stop();
        }
    }

    synchronized Map<String, Object> progress() {
        return latest == null ? Json.object("running", false, "count", 0, "files", List.of()) : latest.progress();
    }
}
