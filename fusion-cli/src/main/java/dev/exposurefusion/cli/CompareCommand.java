package dev.exposurefusion.cli;

import dev.exposurefusion.align.Movement;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException.Caller;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.io.OpenBracket;
import dev.exposurefusion.io.OutputFiles;
import dev.exposurefusion.io.OutputFolder;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.pipeline.Settings;
import dev.exposurefusion.singleimage.ToneMapping;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** {@code compare}: runs every method on one bracket and writes a page that shows them side by side. */
final class CompareCommand {
    private static final String PAGE = "index.html";

    /** Larger pictures are saved as JPEG, since a dozen PNGs of them are slow to write and to show. */
    private static final long MOST_LOSSLESS_PIXELS = 4_000_000;

    private static final String LOOK = "look";
    private static final String NO_LOOK = "neutral";
    private static final int THUMBNAIL_SIDE = 480;
    private static final int WEIGHTS_SIDE = 1200;

    private final Arguments arguments;
    private final Terminal terminal;
    private final Execution execution;
    private final WriteOptions writing;
    private final Plugins plugins;
    private final List<Path> files;
    private final OutputFolder folder;
    private final OutputFolder pictures;
    private boolean failed;

    private record Entry(String label, Fusion method) {}

    CompareCommand(Arguments arguments, Terminal terminal) {
        this.arguments = arguments;
        this.terminal = terminal;
        this.execution = arguments.execution();
        // The page is made to be passed around, so its pictures do not say where they were taken.
        this.writing = arguments.writeOptions().withStrip(true).withSeal("").withDepth(SampleType.UINT8);
        this.plugins = PluginJars.load(arguments, terminal);
        Path target = arguments.requiredPath(Option.OUTPUT_FOLDER);
        this.files = arguments.bracket(terminal).paths();
        this.folder = OutputFolder.checked(target, files);
        folder.check(PAGE);
        this.pictures = OutputFolder.checked(target.resolve("pictures"), files);
    }

    int run() {
        List<ImageDescription> pages = files.size() == 1 && Files.isRegularFile(files.get(0)) ? pages() : List.of();
        boolean radiance = pages.size() == 1 && pages.get(0).sampleType() == SampleType.FLOAT32;
        List<Entry> methods = methods(radiance);
        if (!arguments.has(Option.OVERWRITE)) {
            OutputFiles.checkReplaceable(folder.check(PAGE));
            String labels =
                    methods.stream().map(entry -> Pattern.quote(entry.label())).collect(Collectors.joining("|"));
            pictures.checkReplaceable(Pattern.compile("(?i)(input-[0-9]+(-small)?|movement|method-(" + labels
                    + ")([.]small|[.]weights-[0-9]+)?)[.](png|jpg)"));
        }
        ComparisonPage page;
        try (Progress progress = new Progress(terminal)) {
            // All methods get the same frames, which are prepared as for the one that asks for most.
            Pipeline pipeline = new JobSettings(arguments).pipeline(plugins);
            pipeline = methods.stream()
                    .map(Entry::method)
                    .max(Comparator.comparingInt(
                            method -> method.wantedPreparation().size()))
                    .map(pipeline::method)
                    .orElse(pipeline);
            Pipeline.Prepared bracket = progress.following(pipeline, 0, 0.1)
                    .prepare(Inputs.of(files.stream().map(ImageSource::of).toList()));
            bracket.report().warnings(Caller.COMMAND).forEach(terminal::warn);
            Image first = bracket.frames().get(0);
            page = new ComparisonPage(first.width(), first.height(), Score.against(bracket.frames()));
            addInputs(bracket, page);
            bracket.movement().ifPresent(movement -> addMovement(movement, bracket, page));
            for (int i = 0; i < methods.size(); i++) {
                Entry entry = methods.get(i);
                double from = 0.1 + 0.9 * i / methods.size();
                DoubleConsumer listener = progress.step(entry.label(), from, from + 0.6 / methods.size());
                try {
                    page.add(result(entry, listener, bracket, page));
                } catch (InvalidInputException
                        | ConfigurationException
                        | PluginException
                        | NotEnoughMemoryException e) {
                    fail(entry.label(), e);
                    page.addFailure(entry.label(), Explanation.withAdvice(e, terminal.isVerbose()));
                }
            }
        }
        Path index = folder.prepare(PAGE);
        OutputFiles.writeSealed(index, page.html(), "<!-- ", " -->\n");
        if (!terminal.isQuiet()) {
            terminal.print("Open " + index);
        }
        return failed ? Main.FAILED : Main.DONE;
    }

    /** Returns the methods with their parameters set, the default first. A parameter goes to each method that has it. */
    private List<Entry> methods(boolean radiance) {
        Set<String> names = new LinkedHashSet<>();
        arguments.all(Option.METHODS).forEach(list -> names.addAll(List.of(list.split(",", -1))));
        boolean chosen = !names.isEmpty();
        if (!chosen) {
            names.add(radiance ? ToneMapping.STANDARD_METHOD : Fusion.standard().name());
            plugins.all(FusionMethod.class).forEach(method -> names.add(method.name()));
        }
        List<Fusion> methods = new ArrayList<>();
        for (String name : names) {
            try {
                Fusion method = Fusion.method(name.strip(), plugins);
                if (chosen || !radiance || method.inputKind() != InputKind.ONE_PICTURE) {
                    methods.add(radiance && !method.takesRadiance() ? ToneMapping.through(method) : method);
                }
            } catch (RuntimeException | LinkageError broken) {
                if (chosen) {
                    throw broken;
                }
                fail(name, broken);
            }
        }
        Settings given = Settings.none();
        for (String parameter : arguments.all(Option.PARAMETERS)) {
            given = given.withText(Setting.PARAMETER, parameter, Option.PARAMETERS.shortName());
        }
        Map<String, String> parameters = new LinkedHashMap<>();
        given.all(Setting.PARAMETER).forEach(parameter -> parameters.put(parameter.getKey(), parameter.getValue()));
        parameters.forEach((name, value) -> {
            Predicate<Fusion> hasIt = method ->
                    method.parameters().stream().anyMatch(p -> p.name().equals(name));
            if (methods.stream().noneMatch(hasIt)) {
                throw new ConfigurationException(
                        "none of the methods has a parameter '" + name + "'; 'fusion methods' lists them");
            }
            methods.replaceAll(method -> hasIt.test(method) ? with(method, name, value) : method);
        });
        List<Entry> entries = new ArrayList<>();
        for (Fusion method : methods) {
            entries.add(new Entry(method.name(), method));
            // A look costs score, so what the method scores without one is shown beside it.
            if (!parameters.containsKey(LOOK)
                    && method.parameters().stream()
                            .anyMatch(p -> p.name().equals(LOOK) && p.choices().contains(NO_LOOK))) {
                entries.add(new Entry(method.name() + "-" + NO_LOOK, method.with(LOOK, NO_LOOK)));
            }
        }
        return entries;
    }

    private static Fusion with(Fusion method, String name, String value) {
        try {
            return method.with(name, value);
        } catch (ConfigurationException e) {
            throw new ConfigurationException(method.name() + ": " + e.getMessage() + "; choose the methods with -m");
        }
    }

    private void addInputs(Pipeline.Prepared bracket, ComparisonPage page) {
        for (int i = 0; i < files.size(); i++) {
            Image frame = bracket.frames().get(i);
            Image shown = Score.isRadiance(bracket.frames()) ? exposed(frame) : frame;
            String name = "input-" + (i + 1);
            page.add(new ComparisonPage.Input(
                    String.valueOf(files.get(i).getFileName()),
                    files.size() > 1 && i == bracket.report().reference(),
                    save(shown, name),
                    save(Resizing.toFit(shown, THUMBNAIL_SIDE, execution), name + "-small")));
        }
    }

    private void addMovement(Movement movement, Pipeline.Prepared bracket, ComparisonPage page) {
        if (bracket.report().frames().stream().anyMatch(frame -> frame.replaced() > 0)) {
            String shares = bracket.report().frames().stream()
                    .map(frame -> String.format(Locale.ROOT, "%.1f%%", 100 * frame.replaced()))
                    .collect(Collectors.joining(", "));
            Image picture =
                    MovementPicture.of(bracket.frames().get(bracket.report().reference()), movement, execution);
            page.addMovement(save(picture, "movement"), "Replaced in each frame: " + shares);
        }
    }

    /** Shows radiance as a camera would: its median at mid grey, and clipped. */
    private Image exposed(Image radiance) {
        Engine engine = execution.newEngine();
        Raster linear = Raster.of(radiance);
        float median = engine.quantiles(linear.luma(), 0.5)[0];
        double gain = median > 0 ? 0.18 / median : 1;
        return engine.render(linear.curve(v -> v > 0 ? Math.pow(Math.min(1, gain * v), 1 / 2.2) : 0), SampleType.UINT8);
    }

    private ComparisonPage.Result result(
            Entry entry, DoubleConsumer listener, Pipeline.Prepared bracket, ComparisonPage page) {
        Fusion method =
                entry.method().execution(execution).wrap(bracket.report().wrap());
        boolean alone =
                method.inputKind() == InputKind.ONE_PICTURE && bracket.frames().size() > 1;
        List<Image> frames =
                alone ? List.of(bracket.frames().get(bracket.report().reference())) : bracket.frames();
        Fusion fusion =
                method.reference(alone ? 0 : bracket.report().reference()).sampleType(SampleType.UINT8);
        String name = "method-" + entry.label();

        List<String> weights = new ArrayList<>();
        for (Image map : fusion.weights(frames)) {
            weights.add(save(Resizing.toFit(map, WEIGHTS_SIDE, execution), name + ".weights-" + (weights.size() + 1)));
        }
        long start = System.nanoTime();
        Image result = fusion.onProgress(listener).fuse(frames);
        double seconds = (System.nanoTime() - start) / 1e9;

        Map<Score, Double> scores = Map.of();
        try {
            scores = Score.of(result, bracket.frames(), execution);
        } catch (InvalidInputException tooSmall) {
            page.note("No scores: " + tooSmall.getMessage() + ".");
        }
        String description = plugins.find(FusionMethod.class, method.name()).description();
        return new ComparisonPage.Result(
                entry.label(),
                description + (alone ? " Given the reference frame alone." : ""),
                result.metadata().processing().orElseGet(method::toString),
                scores,
                seconds,
                save(result, name),
                save(Resizing.toFit(result, THUMBNAIL_SIDE, execution), name + ".small"),
                weights,
                frames.size() > 1);
    }

    /** Returns the picture's path from the page. Users' file names never become part of it. */
    private String save(Image picture, String name) {
        boolean lossless = (long) picture.width() * picture.height() <= MOST_LOSSLESS_PIXELS;
        String path = "pictures/" + name + (lossless ? ".png" : ".jpg");
        ImageFiles.write(picture, folder.prepare(path), writing);
        return path;
    }

    private void fail(String method, Throwable failure) {
        failed = true;
        terminal.error("the method '" + method + "' failed: ", failure);
    }

    private List<ImageDescription> pages() {
        try (OpenBracket stack = OpenBracket.of(List.of(ImageSource.of(files.get(0))), arguments.readOptions())) {
            return stack.descriptions();
        }
    }
}
