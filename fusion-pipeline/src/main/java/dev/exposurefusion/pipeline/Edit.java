package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Movement;
import dev.exposurefusion.align.internal.shared.PreparedFrames;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.View;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.ImageFormat;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * An open bracket with some settings, for trying changes on. It redoes only what a change affects.
 *
 * <pre>{@code
 * try (Edit edit = Pipeline.standard().edit(Inputs.files(inputs))) {
 *     Edit lighter = edit.with("shadows", 0.4);
 *     Image preview = lighter.preview(1600);
 *     lighter.export(output);
 * }
 * }</pre>
 *
 * <p>It is immutable and safe to share between threads. The copies that it returns share the open bracket, render one at a
 * time, and are all closed with it. A render that is cancelled throws a {@link CancellationException}, and does no harm.
 */
public final class Edit implements AutoCloseable {
    private static final List<Output> PICTURE = List.of(Output.inMemory(Output.Product.PICTURE));

    private final Pipeline pipeline;
    private final EditSession session;

    Edit(Pipeline pipeline, EditSession session) {
        this.pipeline = pipeline;
        this.session = session;
    }

    /** Returns the pipeline that gives this picture, and so its settings and its method's parameters. */
    public Pipeline pipeline() {
        return pipeline;
    }

    /** Returns a copy with another pipeline, such as {@code edit.pipeline().reference(1)}. The memory that is held stays. */
    public Edit with(Pipeline changed) {
        return new Edit(Objects.requireNonNull(changed), session);
    }

    /** Sets a parameter of the method by its name. */
    public Edit with(String parameter, Object value) {
        return with(pipeline.with(parameter, value));
    }

    /** Sets a parameter of the method, as in {@code with(StructureParameters.SHADOWS, 0.4)}. */
    public <T> Edit with(Parameter<T> parameter, T value) {
        return with(pipeline.with(parameter, value));
    }

    /** Short for {@link Fusion#reset} on the method. */
    public Edit reset(String parameter) {
        return with(pipeline.method(pipeline.method().reset(parameter)));
    }

    /** Short for {@link Pipeline#cancelWhen}. */
    public Edit cancelWhen(BooleanSupplier condition) {
        return with(pipeline.cancelWhen(condition));
    }

    /**
     * Returns a copy whose {@code temperature} and {@code tint} make this area as grey as their range allows.
     *
     * @throws ConfigurationException if the method has no such parameters, or the area is black or white
     */
    public Edit withGrey(Area area) {
        return WhiteBalance.neutralising(this, area);
    }

    /**
     * Returns the picture with a longer side of at most this many pixels. It is fused from smaller frames, so it is close to the
     * export shrunk but not the same. Of the metadata it has only the colour profile.
     */
    public Image preview(int longerSide) {
        if (longerSide < 1) {
            throw new ConfigurationException("a size must be 1 pixel or more, not " + longerSide);
        }
        return renderImage(all -> new View.Preview(
                Resampling.fitted(all.width(), all.height(), longerSide),
                Resampling.fitted(all.height(), all.width(), longerSide)));
    }

    /**
     * Returns a part of the picture at 100%, whatever {@link Pipeline#size} says. Of the metadata it has only the colour profile.
     *
     * @throws ConfigurationException if the area is empty, or not within the picture
     */
    public Image region(Area area) {
        return renderImage(all -> {
            if (Math.min(area.x(), area.y()) < 0
                    || Math.min(area.width(), area.height()) < 1
                    || area.width() > all.width() - area.x()
                    || area.height() > all.height() - area.y()) {
                throw new ConfigurationException(
                        "the region " + area.width() + " x " + area.height() + " at " + area.x() + "," + area.y()
                                + " is not within the picture of " + all.width() + " x " + all.height());
            }
            return new View.Region(area.x(), area.y(), area.width(), area.height());
        });
    }

    /** Returns what {@link Pipeline#fuse} would. */
    public Image whole() {
        return runJob(pipeline.options(), PICTURE, all -> View.WHOLE).image();
    }

    /** Writes the file that {@link Pipeline#run(Inputs, Path)} would. With a {@link Pipeline#size}, it may read the files again. */
    public Report export(Path output) {
        return export(Output.files(pipeline.options(), session.inputs, output));
    }

    /** Does what {@link #export(Path)} does, to a stream, which is flushed and not closed. */
    public Report export(OutputStream output, ImageFormat format) {
        return export(List.of(Output.stream(pipeline.options(), output, format)));
    }

    /** Returns how the picture is made at its full size, with the values that the look chose, without rendering it. */
    public Report report() {
        return renderForViewing(all -> new View.Region(0, 0, 1, 1)).report();
    }

    /** Returns the picture's size before and after its corrections and crops. It is quicker than {@link #report()}, because nothing is fused. */
    public Layout layout() {
        return session.run(pipeline.options().forViewing(), PICTURE, (job, execution) -> {
            PreparedFrames frames = job.prepare(execution);
            Picture.Framing framing = job.framing(frames, execution);
            return new Layout(frames.geometry().area(), framing.whole(), framing.shown());
        });
    }

    /**
     * Returns what a {@link #region} shows of a frame, or of another picture that covers a frame at any size, such as the map of
     * movement. The result's longer side is at most this many pixels.
     */
    public Image corrected(Image frame, Area region, int longerSide) {
        double scale = Math.min(1, (double) longerSide / Math.max(region.width(), region.height()));
        return session.run(
                pipeline.options().forViewing(),
                PICTURE,
                (job, execution) -> job.corrected(frame, region, scale, execution));
    }

    /**
     * Where a picture lies, at the full size.
     *
     * @param fused as {@link Report#area()}
     * @param corrected as {@link Report#corrected()}
     * @param crop as {@link Report#crop()}
     */
    public record Layout(Area fused, Area corrected, Area crop) {}

    /** Returns the frames as they were shot, before alignment. */
    public List<Image> frames() {
        return session.run(pipeline.options().forViewing(), PICTURE, Job::read).images();
    }

    /** Returns where things moved, if the frames are deghosted. */
    public Optional<Movement> movement() {
        return session.run(pipeline.options().forViewing(), PICTURE, Job::prepare)
                .movement();
    }

    /** Frees the memory, at once or as soon as a render that is under way has ended. It may be called from a listener. */
    @Override
    public void close() {
        session.close();
    }

    private Report export(List<Output> outputs) {
        return runJob(pipeline.options(), outputs, all -> View.WHOLE).report();
    }

    private Image renderImage(Function<Area, View> view) {
        Image picture = renderForViewing(view).image();
        return picture.withMetadata(picture.metadata().stripped());
    }

    private Pipeline.Fused renderForViewing(Function<Area, View> view) {
        return runJob(pipeline.options().forViewing(), PICTURE, view);
    }

    /** The job finds the read and prepared frames in the session's cache, unless a setting of those stages has changed. */
    private Pipeline.Fused runJob(JobOptions options, List<Output> outputs, Function<Area, View> view) {
        return session.run(options, outputs, (job, execution) -> Pipeline.deliver(job, view, execution));
    }
}
