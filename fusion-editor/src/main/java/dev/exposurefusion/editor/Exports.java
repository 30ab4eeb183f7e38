package dev.exposurefusion.editor;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.pipeline.Preset;
import dev.exposurefusion.pipeline.Settings;
import dev.exposurefusion.pipeline.internal.shared.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How results are to be exported, and the export that is under way. It goes on when the page is closed. */
final class Exports {
    private final EditorOptions options;
    private final Session session;
    private final OpenEdit edit;
    private final Executor threads;
    private final List<Preset> presets;
    private ExportOptions exportOptions;
    private @Nullable Export latest;

    Exports(EditorOptions options, Session session, OpenEdit edit, Executor threads) {
        this.options = options;
        this.session = session;
        this.edit = edit;
        this.threads = threads;
        this.exportOptions = session.firstExportOptions();
        Stream<Preset> given = options.pipeline(exportOptions.settings()).also().stream();
        this.presets = Stream.of(Stream.of(Preset.web()), options.pipeline().also().stream(), given)
                .flatMap(some -> some)
                .distinct()
                .toList();
    }

    /** Returns the built-in preset, and those that the command or an earlier export named. */
    List<Preset> presets() {
        return presets;
    }

    /** Takes the request's format and settings, if it has any, and says what exporting this bracket would then do. */
    synchronized Map<String, Object> plan(Bracket bracket, Request request) {
        adopt(request);
        boolean replace = replaces(request);
        List<Preset> further = options.pipeline(exportOptions.settings()).also();
        Path careful = session.resultFile(bracket, exportOptions.format(), further, false);
        Path forced = session.resultFile(bracket, exportOptions.format(), further, true);
        Path output = replace ? forced : careful;
        Settings settings = options.checked(exportOptions.addedTo(bracket.history.present()));
        List<String> words = FuseLine.words(
                bracket.inputs.paths(),
                output,
                settings,
                replace
                        ? Stream.concat(Stream.of("--overwrite"), options.otherOptions().stream())
                                .toList()
                        : options.otherOptions());
        Map<String, Object> plan =
                Json.object("format", exportOptions.format().extensions().get(0));
        plan.put("settings", SettingsJson.of(exportOptions.settings()));
        plan.put("folder", session.folder.toAbsolutePath().normalize().toString());
        plan.put("name", String.valueOf(output.getFileName()));
        plan.put("exists", output.toFile().length() > 0);
        plan.put(
                "existing",
                session.brackets.stream()
                        .filter(other -> other.exportedFormats.contains(exportOptions.format()))
                        .count());
        plan.put(
                "conflict",
                forced.equals(careful) ? "" : forced.getFileName() + (further.isEmpty() ? "" : " or a copy of it"));
        plan.put("replace", replace);
        Shell shell = Shell.ofThisSystem();
        plan.put(
                "command",
                (Files.isDirectory(session.folder) ? "" : shell.creating(session.folder)) + shell.line(words));
        return plan;
    }

    synchronized void start(List<Bracket> brackets, Request request) {
        if (latest != null && latest.isRunning()) {
            throw new ConfigurationException("an export is under way; wait for it, or stop it");
        }
        adopt(request);
        Export export = new Export(options, session, exportOptions, brackets, replaces(request));
        latest = export;
        threads.execute(() -> export.run(edit));
    }

    synchronized Map<String, Object> stop() {
        if (latest != null) {
            latest.stop();
        }
        return progress();
    }

    synchronized Map<String, Object> progress() {
        return latest == null ? Json.object("running", false, "count", 0, "files", List.of()) : latest.progress();
    }

    private boolean replaces(Request request) {
        return request.has("replace") ? request.isOn("replace") : options.overwrite();
    }

    private void adopt(Request request) {
        if (request.has("format")) {
            ExportOptions wanted =
                    new ExportOptions(ImageFormat.forOutput("result." + request.text("format")), request.settings());
            // This refuses a preset that cannot be read.
            options.pipeline(wanted.settings()).also();
            if (!wanted.equals(exportOptions)) {
                exportOptions = wanted;
                session.saveDraft(wanted);
            }
        }
    }
}
