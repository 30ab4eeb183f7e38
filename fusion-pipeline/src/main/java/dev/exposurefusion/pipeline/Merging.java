package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.core.internal.shared.Step;
import dev.exposurefusion.hdr.GainMaps;
import dev.exposurefusion.hdr.Merger;
import dev.exposurefusion.hdr.Radiance;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.pipeline.internal.shared.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The steps that need a job's radiance: the map itself, or the gain from the picture to it. */
final class Merging {
    private static final Warning GUESSED = Warning.advising(
            "the frames state no exposures that their pixels bear out, so these were estimated, taking the colour profile's curve for the camera's",
            "give them with --stops",
            "give them with Pipeline.stops");

    /** A stored plane of floats and the map, at half the width and height. */
    private static final double GAIN_BYTES_A_PIXEL = 1.25;

    /** Three floats and a mask. */
    private static final int MAP_BYTES_A_PIXEL = 3 * Float.BYTES + 1;

    private final Source source;
    private final Work work;

    /** Null if the one frame is radiance already. */
    private final @Nullable Merger merger;

    private final MemoryEstimate frames;
    private final long pixels;

    Merging(Source source, int reduction, Consulted choices, boolean givenRadiance, Work work) {
        this.source = source;
        this.frames = source.memory(reduction);
        this.pixels = source.pixels(reduction);
        this.work = work;
        this.merger = givenRadiance ? null : merger(source, choices);
    }

    Step radiance() {
        return new Step("merging", frames.withStep(MAP_BYTES_A_PIXEL * pixels).bytes(), 5, execution -> {
            work.picture = calibrated(execution).toImage();
            work.method = "merge";
            work.parameters = Map.of();
        });
    }

    Step gainMap(double headroom, long pictureBytes) {
        if (source.headers().size() == 1 && source.deepest() == SampleType.UINT8) {
            throw new InvalidInputException(
                            source.headers().get(0).name()
                                    + ": a single 8-bit frame holds no light beyond white for a gain map; give a bracket or a radiance map")
                    .advising("Or leave out --hdr.", "Or leave out Pipeline.hdr.");
        }
        long bytes = frames.withStep(pictureBytes + (long) (GAIN_BYTES_A_PIXEL * pixels))
                .bytes();
        return new Step(
                "merging",
                bytes,
                1,
                execution -> work.gainMap = merger == null
                        ? GainMaps.of(work.picture(), work.frames.get(0), headroom, execution)
                        : GainMaps.of(work.picture(), calibrated(execution), headroom, execution));
    }

    private static Merger merger(Source source, Consulted choices) {
        List<Metadata> frames = source.metadata();
        boolean raw = source.headers().stream().allMatch(frame -> frame.isIn(ImageFormat.RAW::equals));
        Merger merger = Merger.standard().trueCurve(raw || LinearLight.isLinear(frames.get(0)));
        Optional<String> given = choices.get(Setting.STOPS);
        if (given.isEmpty()) {
            return merger.nominalStops(frames.stream()
                    .mapToDouble(frame -> ImageDescription.exposure(frame).orElse(Double.NaN))
                    .toArray());
        }
        double[] stops = Arrays.stream(given.get().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        if (stops.length != frames.size()) {
            throw new ConfigurationException(stops.length + " exposures were given for " + frames.size()
                            + " frames; give one for each, in their order")
                    .advising("They are given with --stops.", "They are given with Pipeline.stops.");
        }
        return merger.stops(stops);
    }

    private Radiance calibrated(Execution execution) {
        Radiance radiance = Objects.requireNonNull(merger)
                .reference(work.geometry().reference())
                .execution(execution)
                .merge(work.frames);
        work.stops = Arrays.stream(radiance.stops()).boxed().toList();
        if (radiance.isContradicted()) {
            throw new InvalidInputException("the frames' pixels contradict the exposures that were given")
                    .advising(
                            "Give --stops in the frames' order, with more for brighter, or leave it out.",
                            "Give Pipeline.stops in the frames' order, with more for brighter, or leave it out.");
        }
        if (radiance.isGuessed()) {
            work.warnings.add(GUESSED);
        }
        return radiance;
    }
}
