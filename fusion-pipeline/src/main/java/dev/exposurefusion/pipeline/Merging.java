package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.hdr.GainMaps;
import dev.exposurefusion.hdr.Merger;
import dev.exposurefusion.hdr.Radiance;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageFormat;
import java.util.List;
import java.util.Objects;

/** A job's radiance: what its inputs tell of their exposures and curve, and the map or gain that follows. */
final class Merging {
    private static final String GUESSED =
            "the frames state no exposures that their pixels bear out, so these were estimated, taking the colour profile's curve for the camera's; give them with --stops (Pipeline.stops)";

    /** A stored plane of floats and the map, at half the width and height. */
    private static final double GAIN_BYTES_A_PIXEL = 1.25;

    private final Settings settings;
    private final Merger merger;
    private final long pixels;

    /** Refuses, before any work, what cannot give a result. */
    Merging(Settings settings, CheckedInputs inputs, boolean forGainMap) {
        this.settings = settings;
        this.pixels = (long) inputs.width() * inputs.height();
        List<Metadata> frames = inputs.metadata();
        if (forGainMap && frames.size() == 1 && inputs.deepest() == SampleType.UINT8) {
            throw new InvalidInputException(
                    inputs.names().get(0)
                            + ": a single 8-bit frame holds no light beyond white for a gain map; give a bracket or a radiance map, or leave out --hdr");
        }
        if (settings.merger != null && settings.exposures != frames.size()) {
            throw new ConfigurationException(settings.exposures + " exposures were given for " + frames.size()
                    + " frames; give --stops one for each, in their order");
        }
        boolean raw = !inputs.descriptions().isEmpty()
                && inputs.descriptions().stream().allMatch(file -> file.format() == ImageFormat.RAW);
        this.merger = Objects.requireNonNullElseGet(
                        settings.merger,
                        () -> Merger.standard()
                                .nominalStops(frames.stream()
                                        .mapToDouble(frame ->
                                                ImageDescription.exposure(frame).orElse(Double.NaN))
                                        .toArray()))
                .trueCurve(raw || LinearLight.isLinear(frames.get(0)));
    }

    long bytesForRadiance() {
        return 3 * Float.BYTES * pixels;
    }

    long bytesForGainMap() {
        return (long) (GAIN_BYTES_A_PIXEL * pixels);
    }

    Pipeline.Fused radiance(Pipeline.Prepared bracket, Execution execution) {
        Radiance radiance = calibrated(bracket, execution);
        return new Pipeline.Fused(radiance.toImage(), noted(bracket.report().ofMerge(), radiance));
    }

    Job.Result withGainMap(Image picture, Pipeline.Prepared bracket, Execution execution) {
        if (settings.fusion.takesRadiance()) {
            return new Job.Result(
                    picture,
                    GainMaps.of(picture, bracket.frames().get(0), settings.headroom, execution),
                    bracket.report());
        }
        Radiance radiance = calibrated(bracket, execution);
        return new Job.Result(
                picture,
                GainMaps.of(picture, radiance, settings.headroom, execution),
                noted(bracket.report(), radiance));
    }

    private Radiance calibrated(Pipeline.Prepared bracket, Execution execution) {
        return merger.reference(bracket.report().reference())
                .execution(execution)
                .merge(bracket.frames());
    }

    private static Report noted(Report report, Radiance radiance) {
        return report.withExposures(radiance.stops(), radiance.isGuessed() ? List.of(GUESSED) : List.of());
    }
}
