package dev.exposurefusion.editor;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.io.BracketFinder;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.io.OutputFolder;
import dev.exposurefusion.pipeline.BatchJob;
import dev.exposurefusion.pipeline.BatchReport;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Settings;
import dev.exposurefusion.pipeline.internal.shared.Choices;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The brackets among the inputs, each with the settings of its earlier result, and the folder that results go to. */
final class Card {
    final List<Bracket> brackets = new ArrayList<>();

    /** A sentence for each file that was left out, and for each result whose settings were. */
    final List<String> notes = new ArrayList<>();

    final Path folder;

    private final EditorOptions options;
    private final List<Path> files = new ArrayList<>();

    /** As the first bracket that has a result was exported, or else as the first would be in a batch. */
    private Optional<ExportOptions> exportOptions = Optional.empty();

    private record Found(Inputs inputs, String resultName) {}

    private Card(EditorOptions options) {
        this.options = options;
        Path first = options.inputs().get(0);
        this.folder = options.folder()
                .orElseGet(() -> Files.isDirectory(first)
                        ? first
                        : Objects.requireNonNull(first.toAbsolutePath().getParent()));
    }

    static Card read(EditorOptions options) {
        Card card = new Card(options);
        List<Found> found = card.find();
        found.forEach(bracket -> card.files.addAll(bracket.inputs.paths()));
        OutputFolder.checked(card.folder, card.files);
        found.forEach(card::add);
        if (card.exportOptions.isEmpty()) {
            card.exportOptions = Optional.of(
                    new ExportOptions(ImageFormat.forOutput(found.get(0).resultName), card.start(Optional.empty())));
        }
        return card;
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
        return exportOptions.orElseThrow();
    }

    private List<Found> find() {
        Optional<BatchReport> plan = plan().filter(report -> !report.jobs().isEmpty());
        if (plan.isEmpty()) {
            return List.of(whole());
        }
        Stream.concat(plan.get().strays().stream(), plan.get().unreadable().stream())
                .forEach(skipped -> {
                    skipped.file().path().ifPresent(files::add);
                    notes.add(skipped.file().fileName() + " is left out: " + skipped.reason());
                });
        return plan.get().jobs().stream()
                .map(job -> new Found(Inputs.of(job.frames()), job.resultName()))
                .toList();
    }

    private Optional<BatchReport> plan() {
        try {
            return options.inputs().size() == 1
                            && Files.isDirectory(options.inputs().get(0))
                    ? Optional.of(options.batch().plan(options.inputs().get(0), folder))
                    : Optional.empty();
        } catch (InvalidInputException noExif) {
            return Optional.empty();
        }
    }

    /** Takes all the inputs for one bracket, as {@code fusion fuse} does. */
    private Found whole() {
        Inputs inputs = Inputs.files(options.inputs(), options.preferRaw());
        // This refuses missing files and unequal sizes before a browser is opened.
        options.pipeline().memoryNeed(inputs);
        List<ImageSource> first = inputs.sources().subList(0, 1);
        List<BatchJob> jobs = options.batch()
                .finder(BracketFinder.byCount(1))
                .plan(first, name -> 0)
                .jobs();
        // A batch has no name for frames that are results themselves.
        return new Found(inputs, jobs.isEmpty() ? "fused.jpg" : jobs.get(0).resultName());
    }

    private void add(Found found) {
        String stem = found.resultName.substring(0, found.resultName.lastIndexOf('.'));
        Optional<Path> result = ExportOptions.FORMATS.stream()
                .map(format -> folder.resolve(Bracket.resultName(stem, format)))
                .filter(Files::isRegularFile)
                .max(Comparator.comparingLong(file -> file.toFile().lastModified()));
        Choices start = start(Optional.empty());
        Choices exported = null;
        if (result.isPresent()) {
            try {
                Settings earlier = Settings.read(result.get());
                start = start(Optional.of(earlier));
                exported = EditorOptions.choices(earlier).without(ExportOptions::holds);
                if (exportOptions.isEmpty()) {
                    exportOptions = Optional.of(
                            new ExportOptions(ImageFormat.forOutput(result.get().toString()), start));
                }
            } catch (FusionException unusable) {
                notes.add("the settings of " + result.get().getFileName() + " are not picked up: "
                        + unusable.getMessage());
            }
        }
        brackets.add(new Bracket(found.inputs, stem, start.without(ExportOptions::holds), exported));
    }

    private Choices start(Optional<Settings> earlier) {
        return options.checked(EditorOptions.choices(options.start().apply(earlier)));
    }
}
