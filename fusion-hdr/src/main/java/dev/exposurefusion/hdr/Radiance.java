package dev.exposurefusion.hdr;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.hdr.internal.WeightedMerge;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A bracket's linear radiance, scaled so that the middle exposure's mid tones keep their value. It holds the frames. Immutable. */
public final class Radiance {
    private final List<Image> frames;
    private final Metadata metadata;
    private final double[] stops;
    private final boolean guessed;
    private final boolean contradicted;
    private final Raster light;
    private final Execution execution;

    Radiance(
            List<Image> frames,
            int reference,
            DoubleUnaryOperator curve,
            double[] stops,
            boolean guessed,
            boolean contradicted,
            Execution execution) {
        this.frames = frames;
        this.metadata = LinearLight.linear(frames.get(reference).metadata())
                .withName(null)
                .withSettings(null)
                .withProcessing("merge");
        this.stops = Arrays.stream(stops).map(own -> own - stops[reference]).toArray();
        this.guessed = guessed;
        this.contradicted = contradicted;
        // Scale by the middle exposure. The reference depends on the content, so scaling by it would make a series
        // flicker.
        double middle = Arrays.stream(stops).sorted().toArray()[stops.length / 2];
        this.light = WeightedMerge.radiance(
                frames, curve, Arrays.stream(stops).map(own -> own - middle).toArray());
        this.execution = execution;
    }

    /** Returns each frame's exposure as it was used, in stops above the reference's. */
    public double[] stops() {
        return stops.clone();
    }

    /** Tells whether neither the exposures nor the camera's curve were known, so that the contrast is only plausible. */
    public boolean isGuessed() {
        return guessed;
    }

    /** Tells whether the pixels contradict the exposures of {@link Merger#stops}, which were used all the same. */
    public boolean isContradicted() {
        return contradicted;
    }

    /**
     * Computes the radiance as floats, none of them negative or NaN, with the reference frame's metadata and primaries.
     *
     * @throws NotEnoughMemoryException saying how large a heap is needed
     */
    public Image toImage() {
        long bytes = (long) Float.BYTES * light.channels() * light.width() * light.height();
        return NotEnoughMemoryException.guard(
                this::render, () -> MemoryEstimate.of(frames).withStep(bytes).exceeded("merging"));
    }

    private Image render() {
        Engine engine = execution.newEngine();
        List<Raster> masks = frames.stream()
                .flatMap(frame -> frame.mask().stream())
                .map(Raster::of)
                .toList();
        Image mask =
                masks.size() < frames.size() ? null : engine.render(Planes.fold(masks, RowMath::max), SampleType.UINT8);
        Image radiance = engine.render(light, SampleType.FLOAT32).withMask(mask).withMetadata(metadata);
        execution.progressListener().accept(1);
        return radiance;
    }

    Raster raster() {
        return light;
    }
}
