package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Movement;
import dev.exposurefusion.align.internal.shared.PreparedFrames;
import dev.exposurefusion.align.internal.shared.Take;
import dev.exposurefusion.api.Auto;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.core.View;
import dev.exposurefusion.hdr.Merger;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.io.internal.shared.Lenses;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Reads a bracket, aligns and deghosts it, fuses it and writes the result, as the {@code fusion} command does.
 *
 * <pre>{@code
 * Report report = Pipeline.standard().run(inputs, output);
 * }</pre>
 *
 * <p>RAW, HEIC, AVIF and JPEG XL files that are given as paths are read by starting a converter. Streams and bytes
 * start none; {@link ReadOptions#withConverters} changes either.
 *
 * <p>It is immutable and safe to share between threads. The count and the headers are checked before anything is
 * decoded, and jobs that would not fit in memory together wait their turn. A job that fails throws a
 * {@link FusionException}, one that is cancelled a {@link CancellationException}, and neither changes its output file.
 */
public final class Pipeline {
    private final JobOptions options;

    private Pipeline(JobOptions options) {
        this.options = options;
    }

    /** Returns the pipeline of {@code fusion fuse} without options. */
    public static Pipeline standard() {
        return new Pipeline(new JobOptions());
    }

    /**
     * Returns the pipeline of {@code fusion stack}: the method {@code focus}, on frames that are given in the order of their focus.
     * Each is aligned with its neighbour, and read only when its turn comes.
     */
    public static Pipeline focusStack() {
        return standard().method("focus").withSetting(Setting.STACK, true);
    }

    /**
     * Fuses files, or the pictures in one folder, into a file whose extension gives its format.
     *
     * @throws ImageFileException if a file cannot be read or written, or the output is one of the inputs
     */
    public Report run(List<Path> inputs, Path output) {
        return run(Inputs.files(inputs, options.preferRaw), output);
    }

    /** Fuses any inputs into a file whose extension gives its format. */
    public Report run(Inputs inputs, Path output) {
        return deliver(inputs, Output.files(options, inputs, output)).report();
    }

    /** Fuses any inputs into a stream, which is flushed and not closed. Nothing is written until the picture is made. */
    public Report run(Inputs inputs, OutputStream output, ImageFormat format) {
        return deliver(inputs, Output.stream(options, output, format)).report();
    }

    /** Fuses any inputs once, and writes some of the outputs, each to a stream of its own. The report is of the first. */
    public Report run(Inputs inputs, List<Destination> outputs) {
        if (outputs.isEmpty()) {
            throw new ConfigurationException("there is no destination to write to");
        }
        return deliver(
                        inputs,
                        outputs.stream()
                                .map(to -> Output.stream(options, to.preset, to.stream, to.format))
                                .toList())
                .report();
    }

    /** Fuses any inputs into an image. */
    public Fused fuse(Inputs inputs) {
        return deliver(inputs, Output.inMemory(Output.Product.PICTURE));
    }

    /**
     * Merges files, or the pictures in one folder, into a radiance map: {@code .dng}, {@code .exr}, {@code .hdr}, {@code .pfm} or a float {@code .tif}. The
     * frames are aligned and deghosted as for fusing.
     */
    public Report merge(List<Path> inputs, Path output) {
        return merge(Inputs.files(inputs, options.preferRaw), output);
    }

    /** Merges any inputs into a file of radiance. */
    public Report merge(Inputs inputs, Path output) {
        return deliver(inputs, Output.radianceFile(options, inputs, output)).report();
    }

    /** Merges any inputs into an image of linear radiance. */
    public Fused merge(Inputs inputs) {
        return deliver(inputs, Output.inMemory(Output.Product.RADIANCE));
    }

    /** Does all that comes before the fusion, for trying several methods on one bracket. */
    public Prepared prepare(Inputs inputs) {
        return Job.single(options, inputs, List.of(Output.inMemory(Output.Product.FRAMES)))
                .withinBudget((job, execution) -> {
                    PreparedFrames frames = job.writeFrames(execution);
                    return new Prepared(frames.images(), job.report(frames), frames.movement());
                });
    }

    /** Reads, aligns and deghosts a bracket, and holds it for trying settings on. Close the result, to free its memory. */
    public Edit edit(Inputs inputs) {
        return new Edit(this, EditSession.open(options, inputs));
    }

    /** Returns a batch that runs this pipeline on each bracket of a folder. */
    public Batch batch() {
        return new Batch(this);
    }

    /** Checks the inputs against the limits, and returns the bytes that fusing them reserves. */
    public long memoryNeed(Inputs inputs) {
        ImageFormat format = options.otherSettings.isOn(Setting.HDR) ? ImageFormat.JPEG : null;
        List<Output> outputs =
                new ArrayList<>(List.of(new Output(Output.Product.PICTURE, "", format, (image, writing) -> {})));
        for (Preset preset : options.further()) {
            outputs.add(new Output(
                    Output.Product.PICTURE, preset.name(), preset.format().orElse(null), (image, writing) -> {}));
        }
        return Job.single(options, inputs, outputs).bytes();
    }

    /**
     * Returns a copy that fuses by this method, at its defaults.
     *
     * @throws ConfigurationException listing the methods that there are
     */
    public Pipeline method(String name) {
        return method(Fusion.method(name));
    }

    /** Returns a copy that fuses by this method. The reference frame and the execution stay the pipeline's. */
    public Pipeline method(Fusion fusion) {
        return changed(copy -> copy.method = Objects.requireNonNull(fusion));
    }

    /** Returns the method, with its parameters. */
    public Fusion method() {
        return options.method;
    }

    /** Returns all that decides the pixels, as a value that can be compared and saved. */
    public Settings settings() {
        return options.settings();
    }

    /**
     * Returns a copy with these settings in place of its method and steps. Later calls change them further. Threads, limits
     * and listeners stay, and so does a request to strip metadata.
     *
     * @throws ConfigurationException if they name a method, part or parameter that there is not
     */
    public Pipeline settings(Settings settings) {
        return settings(settings, Plugins.standard());
    }

    /** Does what {@link #settings(Settings)} does, finding the method and its parts among these plugins. */
    public Pipeline settings(Settings settings, Plugins plugins) {
        Settings given = Preset.expanded(settings);
        return changed(copy -> {
            Settings before = settings();
            copy.method = MethodSettings.method(given, plugins);
            copy.otherSettings = given.without(Setting::describesMethod)
                    .overriddenBy(JobOptions.stripping(before.isOn(Setting.STRIP), before.isOn(Setting.PRIVATE)));
        });
    }

    /** Sets a parameter of the method by its name, from a value or from text. */
    public Pipeline with(String parameter, Object value) {
        return method(options.method.with(parameter, value));
    }

    /** Sets a parameter of the method, as in {@code with(StructureParameters.LOOK, Look.INTERIOR)}. */
    public <T> Pipeline with(Parameter<T> parameter, T value) {
        return method(options.method.with(parameter, value));
    }

    /** Lets the method choose a parameter's value, as in {@code with(StructureParameters.BRIGHTNESS, new Auto(0.2))}. */
    public Pipeline with(Parameter<Double> parameter, Auto value) {
        return method(options.method.with(parameter, value));
    }

    /**
     * Returns a copy that aligns the frames, which is the default, or takes them as they are. Alignment also follows parallax and lens
     * distortion if the method asks for that, as {@code structure} does, and whenever the frames are deghosted.
     */
    public Pipeline align(boolean align) {
        return withSetting(Setting.ALIGN, align);
    }

    /** Returns a copy that keeps only the area that all aligned frames cover, or all of the reference frame. */
    public Pipeline crop(boolean crop) {
        return withSetting(Setting.CROP, crop);
    }

    /**
     * Returns a copy that shows moving things once, where the reference frame has them, or leaves them alone. By default
     * that is done for a method that asks, as {@code structure} does, and not if alignment is off.
     */
    public Pipeline deghost(boolean deghost) {
        return withSetting(Setting.DEGHOST, deghost);
    }

    /**
     * Returns a copy that shows, in this area of the result, what the frame at this index, counted from 0, has there. It
     * fades into its surroundings just outside the area. Each call adds one; where they overlap, the later counts.
     *
     * @throws ConfigurationException if the area is empty; and from a job, if it has no such frame or area
     */
    public Pipeline take(int index, Area area) {
        return withSetting(Setting.TAKE, Take.of(index, area));
    }

    /**
     * Does what {@link #take(int, Area)} does, where a grey mask of the result's size is at least half white. Its shape is
     * kept to a 256th of its extent.
     */
    public Pipeline take(int index, Image mask) {
        return withSetting(Setting.TAKE, Take.of(index, mask));
    }

    /**
     * Returns a copy for which the left and right edges meet, or do not. By default they meet where GPano describes a full circle.
     * A picture of 2:1 is then a sphere. A method's own {@link Fusion#wrap(Wrap)} overrules this.
     */
    public Pipeline wrap(boolean wrap) {
        return withSetting(Setting.WRAP, wrap ? WrapChoice.TRUE : WrapChoice.FALSE);
    }

    /** Returns a copy that takes geometry, moving things and metadata from the frame at this index, counted from 0. */
    public Pipeline reference(int index) {
        return changed(copy -> copy.otherSettings = copy.otherSettings.overriddenBy(
                JobOptions.settingsIn(ReadOptions.defaults().withReference(index))));
    }

    /**
     * Returns a copy that corrects the lens's distortion, colour fringes and vignetting from the Lensfun database. A job then fails if
     * the database is missing or does not know the lens.
     */
    public Pipeline lens(boolean correct) {
        return withSetting(Setting.LENS, correct);
    }

    /** Returns a copy that reads the Lensfun database from this folder, in place of the system's. */
    public Pipeline lensDatabase(Path folder) {
        return changed(copy -> copy.lenses = new Lenses(Objects.requireNonNull(folder)));
    }

    /** Returns a copy that makes vertical lines vertical. A picture with too few is left alone, with a warning. */
    public Pipeline upright(boolean upright) {
        return withSetting(Setting.UPRIGHT, upright);
    }

    /** Returns a copy that turns the picture clockwise, and keeps the largest rectangle without empty corners. */
    public Pipeline rotate(double degrees) {
        return withSetting(Setting.ROTATE, degrees);
    }

    /** Returns a copy that corrects the perspective of a camera that pointed up and to the right, each by -30 to 30 degrees. */
    public Pipeline perspective(double pitch, double yaw) {
        return withSetting(Setting.PITCH, pitch).withSetting(Setting.YAW, yaw);
    }

    /** Returns a copy that keeps this part of the corrected, full-size picture. */
    public Pipeline area(Area area) {
        return withSetting(Setting.AREA, area);
    }

    /** Returns a copy that keeps the largest centred part of this shape, within any {@link #area}. */
    public Pipeline aspect(double width, double height) {
        return withSetting(Setting.ASPECT, List.of(width, height));
    }

    /** Returns a copy that sharpens its pictures at their final size, by an amount from 0 to 2. */
    public Pipeline sharpen(double amount) {
        return withSetting(Setting.SHARPEN, amount);
    }

    /** Returns a copy that lowers the JPEG quality until the file has at most this many bytes. A job fails if no quality fits. */
    public Pipeline maxBytes(long bytes) {
        return withSetting(Setting.MAX_BYTES, bytes);
    }

    /** Returns a copy in which the preset's settings replace these. A request to strip metadata stays. */
    public Pipeline preset(Preset preset) {
        Settings own = preset.settings();
        return own.given().stream().anyMatch(Setting::describesMethod)
                ? settings(settings().overriddenBy(own))
                : settings(settings().without(Setting::describesMethod).overriddenBy(own))
                        .method(options.method);
    }

    /**
     * Returns a copy that writes a further output from the same picture. Each call adds one. It lies {@linkplain Preset#beside beside}
     * the main result or, in a batch, in a subfolder with the preset's name.
     */
    public Pipeline also(Preset preset) {
        return withSetting(Setting.ALSO, preset.toString());
    }

    /** Returns the presets of the further outputs. */
    public List<Preset> also() {
        return options.further();
    }

    /**
     * Returns a copy whose results have a longer side of at most this many pixels. The default method then reads the frames
     * smaller, which saves time and memory.
     */
    public Pipeline size(int longerSide) {
        return withSetting(Setting.SIZE, longerSide);
    }

    /** Returns a copy that converts its pictures to sRGB, for the web, or leaves them in the frames' colour profile, which is the default. */
    public Pipeline srgb(boolean srgb) {
        return withSetting(Setting.SRGB, srgb);
    }

    /** Returns a copy that adds a gain map to the JPEGs that it writes, for HDR screens, and refuses other formats. */
    public Pipeline hdr(boolean hdr) {
        return withSetting(Setting.HDR, hdr);
    }

    /** Returns a copy whose gain maps reach this many stops above white, in place of 3. */
    public Pipeline headroom(double stops) {
        return withSetting(Setting.HEADROOM, stops);
    }

    /** Returns a copy that takes these exposures, one for each frame, in place of those in EXIF. More is brighter. */
    public Pipeline stops(double... stops) {
        // The merger refuses exposures that no bracket has.
        Objects.requireNonNull(Merger.standard().stops(stops));
        return withSetting(Setting.STOPS, Arrays.stream(stops).boxed().toList());
    }

    /** Returns a copy that takes the RAW file of each RAW and JPEG pair in a folder, or else the JPEG, which is the default. */
    public Pipeline preferRaw(boolean preferRaw) {
        return changed(copy -> copy.preferRaw = preferRaw);
    }

    /** Returns a copy that reads within these limits. The execution stays, and so does a reference unless they give one. */
    public Pipeline reading(ReadOptions limits) {
        return changed(copy -> {
            copy.reading = limits;
            copy.otherSettings =
                    copy.otherSettings.without(Setting.WHITE_LEVEL::equals).overriddenBy(JobOptions.settingsIn(limits));
        });
    }

    /** Returns a copy whose results have no metadata but the colour profile. Only this method turns that off again. */
    public Pipeline strip(boolean strip) {
        return withSetting(Setting.STRIP, strip);
    }

    /**
     * Returns a copy whose results have no GPS position, serial numbers or camera owner's name. Only this method turns that off again.
     */
    public Pipeline stripPrivate(boolean strip) {
        return withSetting(Setting.PRIVATE, strip);
    }

    /**
     * Returns a copy that replaces any file at an output's path (the default) or refuses one that another program has written or
     * changed, as the command does. An input is never replaced.
     */
    public Pipeline overwrite(boolean overwrite) {
        return changed(copy -> copy.overwrite = overwrite);
    }

    /** Returns a copy that writes at this depth and quality. The execution stays, and so does an earlier request to strip metadata. */
    public Pipeline writing(WriteOptions writing) {
        return changed(copy -> {
            copy.writing = writing;
            copy.otherSettings =
                    copy.otherSettings.without(Setting.DEPTH::equals).overriddenBy(JobOptions.settingsIn(writing));
        });
    }

    /** Returns a copy that also writes {@link Fusion#weights} to this folder, as {@code weights-01.png} and so on. */
    public Pipeline saveWeights(Path folder) {
        return changed(copy -> copy.weightsFolder = Objects.requireNonNull(folder));
    }

    /** Returns a copy that also writes the frames, as they are fused, to this folder: {@code aligned-01.tif} and so on. */
    public Pipeline saveAligned(Path folder) {
        return changed(copy -> copy.alignedFolder = Objects.requireNonNull(folder));
    }

    /** Returns a copy whose jobs take their memory from this budget, in place of {@link MemoryBudget#heap()}. */
    public Pipeline memory(MemoryBudget budget) {
        return changed(copy -> copy.budget = Objects.requireNonNull(budget));
    }

    /** Returns a copy that runs every step this way, in place of earlier settings of threads, progress and cancellation. */
    public Pipeline execution(Execution execution) {
        return changed(copy -> copy.execution = Objects.requireNonNull(execution));
    }

    /** Short for {@link Execution#threads(int)}. */
    public Pipeline threads(int threads) {
        return execution(options.execution.threads(threads));
    }

    /** Short for {@link Execution#executor}. */
    public Pipeline executor(Executor executor) {
        return execution(options.execution.executor(executor));
    }

    /** Short for {@link Execution#onProgress}. */
    public Pipeline onProgress(DoubleConsumer listener) {
        return execution(options.execution.onProgress(listener));
    }

    /** Short for {@link Execution#cancelWhen}. */
    public Pipeline cancelWhen(BooleanSupplier condition) {
        return execution(options.execution.cancelWhen(condition));
    }

    /** Returns a copy that tells this of each step as it begins, in a word to show to a user, such as "aligning". */
    public Pipeline onStep(Consumer<String> listener) {
        return changed(copy -> copy.stepListener = Objects.requireNonNull(listener));
    }

    JobOptions options() {
        return options;
    }

    /** Returns what an output of these frames will say that it was made from. {@code preset} is empty for the main one. */
    Fingerprint fingerprint(FrameIdentity frames, String preset) {
        return new Fingerprint(
                frames.fingerprint(),
                options.forFrames(frames, note -> {}).settingsOf(preset).fingerprint(),
                "");
    }

    Pipeline sealedAs(Function<String, Fingerprint> seals) {
        return changed(copy -> copy.seals = seals);
    }

    Pipeline without(Predicate<Setting<?>> unwanted) {
        return changed(copy -> copy.otherSettings = copy.otherSettings.without(unwanted));
    }

    private Fused deliver(Inputs inputs, Output output) {
        return deliver(inputs, List.of(output));
    }

    Fused deliver(Inputs inputs, List<Output> outputs) {
        return Job.single(options, inputs, outputs)
                .withinBudget((job, execution) -> deliver(job, area -> View.WHOLE, execution));
    }

    static Fused deliver(Job job, Function<Area, View> view, Execution execution) {
        Picture picture = job.write(view, execution);
        return new Fused(picture.image(), job.report(picture));
    }

    private <T> Pipeline withSetting(Setting<T> setting, T value) {
        return changed(copy -> copy.otherSettings = copy.otherSettings.with(setting, value));
    }

    private Pipeline changed(Consumer<JobOptions> change) {
        return new Pipeline(options.changed(change));
    }

    /**
     * Where one output goes.
     *
     * @param preset the name of a preset that was given to {@link #also}; empty for the main result
     * @param stream it is flushed and not closed
     * @param format that of the bytes
     */
    public record Destination(String preset, OutputStream stream, ImageFormat format) {}

    /**
     * A result in memory.
     *
     * @param image the picture, at the depth that the method or the write options ask for, or else the deepest input's
     * @param report how it was made
     */
    public record Fused(Image image, Report report) {}

    /**
     * Frames that are ready to be fused.
     *
     * @param frames the frames, in the order of the inputs
     * @param report how they were made so
     * @param movement where things moved, if the frames were deghosted
     */
    public record Prepared(List<Image> frames, Report report, Optional<Movement> movement) {
        /** Copies the list. */
        public Prepared {
            frames = List.copyOf(frames);
        }
    }
}
