package dev.exposurefusion.editor;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.io.OutputFolder;
import dev.exposurefusion.pipeline.BatchJob;
import dev.exposurefusion.pipeline.BatchReport;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Preset;
import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.pipeline.Settings;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The brackets among the inputs, each with the settings of its earlier result, and the folder that results go to. */
final class Session {
    final List<Bracket> brackets = new CopyOnWriteArrayList<>();

    /** A sentence for any settings that were left out. */
    final Set<String> notes = new CopyOnWriteArraySet<>();

    final Path folder;
    private final EditorOptions options;
    private final List<Path> files = new ArrayList<>();
    private final Drafts drafts;

    /** A sentence for each file that belongs to no bracket. */
    private final List<String> strays = new ArrayList<>();

    /** Why the last draft could not be saved, or nothing. */
    private volatile String unsaved = "";

    private final AtomicInteger grouping = new AtomicInteger();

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
        this.drafts = new Drafts(folder, notes::add);
    }

    static Session read(EditorOptions options) {
        Session session = new Session(options);
        List<Inputs> found = session.find();
        found.forEach(bracket -> session.files.addAll(bracket.paths()));
        OutputFolder.checked(session.folder, session.files);
        List<List<Bracket.Member>> groups = session.regrouped(found);
        List<String> names = groups.stream()
                .map(members -> Bracket.inputsOf(members).sources().get(0).fileName())
                .toList();
        groups.forEach(members -> session.brackets.add(session.open(members, names, null)));
        if (session.exportOptions.isEmpty()) {
            ImageFormat format = ImageFormat.forOutput(
                    options.batch().plan(found.get(0), session.folder).resultName());
            session.exportOptions =
                    Optional.of(ExportOptions.of(session.start(found.get(0), Optional.empty()), format));
        }
        return session;
    }

    /** After the brackets have been regrouped, a page that does not know it yet may name one that is gone. */
    Bracket bracket(Request request) {
        int last = brackets.size() - 1;
        return brackets.get(Math.min(last, request.integer("bracket", 0, grouping() > 0 ? Integer.MAX_VALUE : last)));
    }

    /** Returns how often the brackets have been regrouped. */
    int grouping() {
        return grouping.get();
    }

    /** Returns what the user must not miss. */
    List<String> problems() {
        Stream<String> failures = brackets.stream()
                .filter(bracket -> !bracket.failure.isEmpty())
                .map(bracket -> bracket.name() + " was not exported: " + bracket.failure);
        return Stream.of(Stream.of(unsaved).filter(text -> !text.isEmpty()), failures, strays.stream())
                .flatMap(some -> some)
                .toList();
    }

    /** Replaces neighbouring brackets by others of the same files. Unless they have settings of their own, they get the first one's. */
    void regroup(List<Bracket> old, List<List<Bracket.Member>> groups) {
        for (List<Bracket.Member> members : groups) {
            if (members.stream().noneMatch(Bracket.Member::used)) {
                throw new ConfigurationException("a bracket needs at least one frame");
            }
            // This refuses frames of different sizes.
            options.pipeline(Settings.none()).memoryNeed(Bracket.inputsOf(members));
        }
        Settings inherited = old.get(0).history.present().without(Setting::belongsToFrames);
        List<String> names = brackets.stream().map(Bracket::name).toList();
        int index = brackets.indexOf(old.get(0));
        brackets.addAll(
                index,
                groups.stream()
                        .map(members -> open(List.copyOf(members), names, inherited))
                        .toList());
        brackets.removeAll(old);
        grouping.incrementAndGet();
        saving(() -> drafts.saveGroups(groups));
    }

    void saveDraft(Bracket bracket) {
        saving(() -> drafts.save(bracket));
        if (bracket.status().equals("untouched")) {
            saving(() -> drafts.discard(bracket));
        }
    }

    void saveDraft(ExportOptions chosen) {
        saving(() -> drafts.save(chosen));
    }

    /** Drops the draft if the bracket's result has its settings. */
    void discardDraft(Bracket bracket) {
        synchronized (drafts) {
            if (bracket.status().equals("exported")) {
                drafts.discard(bracket);
            }
        }
    }

    /**
     * Names a bracket's result as a batch would. Without {@code overwrite}, it replaces only an unchanged result of the same frames, and
     * no further output beside it that another program has changed.
     */
    Path resultFile(Bracket bracket, ImageFormat format, List<Preset> further, boolean overwrite) {
        BatchJob job = Pipeline.standard()
                .batch()
                .format(format)
                .force(true)
                .overwrite(overwrite)
                .plan(bracket.inputs, folder);
        Path usual = folder.resolve(job.resultName());
        Predicate<Path> isOurs =
                file -> file.toFile().length() == 0 || ImageSource.of(file).isUnchangedOutput();
        Stream<Path> earlier = job.earlierResults().stream()
                .flatMap(result -> result.path().stream())
                .filter(isOurs);
        String stem = bracket.name().replaceFirst("(?<=.)[.][^.]*$", "");
        Stream<Path> unused = Stream.iterate(2, copy -> copy + 1)
                .map(copy -> folder.resolve(
                        stem + "-" + copy + "-fused." + format.extensions().get(0)))
                .filter(file -> !Files.exists(file, LinkOption.NOFOLLOW_LINKS));
        return Stream.concat(Stream.concat(Stream.of(usual), earlier), unused)
                .filter(file -> overwrite
                        || further.stream().map(preset -> preset.beside(file)).allMatch(isOurs))
                .findFirst()
                .orElseThrow();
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
        ExportOptions chosen = drafts.exportOptions(saved -> options.start().apply(Optional.of(saved)))
                .map(saved -> ExportOptions.of(saved, first.format()))
                .orElse(first);
        return new ExportOptions(chosen.format(), chosen.settings().overriddenBy(stripping));
    }

    private void saving(Runnable work) {
        try {
            work.run();
            unsaved = "";
        } catch (FusionException e) {
            unsaved = "your changes cannot be saved, so export them before you quit: " + e.getMessage();
        }
    }

    /** Returns the brackets that the user has made earlier, and what is left of those that were found. */
    private List<List<Bracket.Member>> regrouped(List<Inputs> found) {
        List<ImageSource> all =
                found.stream().flatMap(bracket -> bracket.sources().stream()).toList();
        List<List<Bracket.Member>> groups = new ArrayList<>(drafts.groups(all));
        Set<ImageSource> taken =
                groups.stream().flatMap(List::stream).map(Bracket.Member::file).collect(Collectors.toSet());
        for (Inputs bracket : found) {
            groups.add(bracket.sources().stream()
                    .filter(file -> !taken.contains(file))
                    .map(file -> new Bracket.Member(file, true))
                    .toList());
        }
        groups.removeIf(List::isEmpty);
        if (!taken.isEmpty()) {
            groups.sort(Comparator.comparingInt(
                    members -> all.indexOf(members.get(0).file())));
        }
        return groups;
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
                    strays.add(skipped.file().fileName() + " is left out: " + skipped.reason());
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

    private Bracket open(List<Bracket.Member> members, List<String> names, @Nullable Settings inherited) {
        Inputs frames = Bracket.inputsOf(members);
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
                members,
                start.without(ExportOptions::isExportSetting),
                earlier.map(all -> new Bracket.Result(results.get(0), all.without(ExportOptions::isExportSetting)))
                        .orElse(null));
        results.forEach(result -> bracket.exportedFormats.add(ImageFormat.forOutput(result.toString())));
        if (!drafts.restore(bracket, names, options::checked) && inherited != null && earlier.isEmpty()) {
            bracket.history.change(inherited);
            saveDraft(bracket);
        }
        if (exportOptions.isEmpty() && !results.isEmpty()) {
            exportOptions = Optional.of(
                    new ExportOptions(ImageFormat.forOutput(results.get(0).toString()), start));
        }
        return bracket;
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
