package dev.exposurefusion.editor;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.OutputFolder;
import dev.exposurefusion.pipeline.BatchJob;
import dev.exposurefusion.pipeline.BatchReport;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.pipeline.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The brackets among the inputs, each with the settings of its earlier result, and the folder that results go to. */
final class Session {
    final List<Bracket> brackets = new ArrayList<>();

    /** A sentence for each file that was left out, and for any settings that were. */
    final Set<String> notes = new LinkedHashSet<>();

    final Path folder;
    private final EditorOptions options;
    private final List<Path> files = new ArrayList<>();

    /** As the first bracket that has a result was exported, or else as the first would be in a batch. */
    private Optional<ExportOptions> exportOptions = Optional.empty();

    /** If any earlier result left metadata out, exports start by doing so too. */
    private Settings stripping = Settings.none();

    private Session(EditorOptions options) {
        this.options = options;
        Path first = options.inputs().get(0);
        this.folder = options.folder()
                .orElseGet(() -> Files.isDirectory(first)
                        ? first
                        : Objects.requireNonNull(first.toAbsolutePath().getParent()));
    }

    static Session read(EditorOptions options) {
        Session session = new Session(options);
        List<Inputs> found = session.find();
        found.forEach(bracket -> session.files.addAll(bracket.paths()));
        OutputFolder.checked(session.folder, session.files);
        found.forEach(session::add);
        if (session.exportOptions.isEmpty()) {
            ImageFormat format = ImageFormat.forOutput(
                    options.batch().plan(found.get(0), session.folder).resultName());
            session.exportOptions =
                    Optional.of(new ExportOptions(format, session.start(found.get(0), Optional.empty())));
        }
        return session;
    }

    /** Names a bracket's result as a batch would, so that it replaces only an unchanged result of the same frames. */
    BatchJob planResult(Inputs bracket, ImageFormat format) {
        return Pipeline.standard()
                .batch()
                .format(format)
                .force(true)
                .overwrite(options.overwrite())
                .plan(bracket, folder);
    }

    /** Returns a file that may be written: it is in the folder, which is created, and replaces no picture of the card. */
    Path prepareResult(String name) {
        Path file = OutputFolder.checked(folder, files).prepare(name);
        if (Files.isSymbolicLink(file)) {
            throw new ImageFileException(
                    file.toString(), "this is a link, and the editor writes only into its output folder; remove it");
        }
        return file;
    }

    ExportOptions firstExportOptions() {
        ExportOptions first = exportOptions.orElseThrow();
        return new ExportOptions(first.format(), first.settings().overriddenBy(stripping));
    }

    private List<Inputs> find() {
        Optional<BatchReport> plan = plan().filter(report -> !report.jobs().isEmpty());
        if (plan.isEmpty()) {
            Inputs all = Inputs.files(options.inputs(), options.preferRaw());
            // This refuses missing files and unequal sizes before a browser is opened.
            options.pipeline().memoryNeed(all);
            return List.of(all);
        }
        Stream.concat(plan.get().strays().stream(), plan.get().unreadable().stream())
                .forEach(skipped -> {
                    skipped.file().path().ifPresent(files::add);
                    notes.add(skipped.file().fileName() + " is left out: " + skipped.reason());
                });
        return plan.get().jobs().stream().map(job -> Inputs.of(job.frames())).toList();
    }

    private Optional<BatchReport> plan() {
        try {
            return options.inputs().size() == 1
                            && Files.isDirectory(options.inputs().get(0))
                    ? Optional.of(options.batch()
                            .overwrite(true)
                            .plan(options.inputs().get(0), folder))
                    : Optional.empty();
        } catch (InvalidInputException noExif) {
            return Optional.empty();
        }
    }

    private void add(Inputs frames) {
        // With overwriting allowed, planning reads no result whole.
        List<Path> results = ExportOptions.FORMATS.stream()
                .flatMap(
                        format -> Pipeline.standard()
                                .batch()
                                .format(format)
                                .overwrite(true)
                                .plan(frames, folder)
                                .earlierResults()
                                .stream())
                .flatMap(result -> result.path().stream())
                .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
                .toList();
        Optional<Settings> earlier = results.stream().findFirst().flatMap(newest -> settingsOf(newest, frames));
        Settings start = start(frames, earlier);
        Bracket bracket = new Bracket(
                frames,
                start.without(ExportOptions::isExportSetting),
                earlier.map(all -> all.without(ExportOptions::isExportSetting)).orElse(null));
        results.forEach(result -> bracket.exportedFormats.add(ImageFormat.forOutput(result.toString())));
        brackets.add(bracket);
        if (exportOptions.isEmpty() && !results.isEmpty()) {
            exportOptions = Optional.of(
                    new ExportOptions(ImageFormat.forOutput(results.get(0).toString()), start));
        }
    }

    private Optional<Settings> settingsOf(Path result, Inputs frames) {
        // A result without settings was stripped.
        if (ImageFiles.describe(result).metadata().settings().isEmpty()) {
            stripping = stripping.with(Setting.STRIP, true);
        }
        try {
            Settings earlier = Settings.read(result).forFrames(frames, notes::add);
            stripping = earlier.isOn(Setting.PRIVATE) ? stripping.with(Setting.PRIVATE, true) : stripping;
            // This refuses what the editor cannot use.
            Objects.requireNonNull(start(frames, Optional.of(earlier)));
            return Optional.of(earlier);
        } catch (FusionException unusable) {
            notes.add("the settings of " + result.getFileName() + " are not picked up: " + unusable.getMessage());
            return Optional.empty();
        }
    }

    private Settings start(Inputs bracket, Optional<Settings> earlier) {
        return options.checked(options.start().apply(earlier).forFrames(bracket, notes::add));
    }
}
