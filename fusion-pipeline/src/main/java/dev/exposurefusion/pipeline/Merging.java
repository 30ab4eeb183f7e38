package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.internal.shared.PreparedFrames;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.hdr.GainMaps;
import dev.exposurefusion.hdr.Merger;
import dev.exposurefusion.hdr.Radiance;
import dev.exposurefusion.io.ImageDescription;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The part of the render stage that needs the scene's radiance: the map itself, or the gain from the picture to it.
 *
 * @param merger null if the one frame is radiance already
 */
record Merging(@Nullable Merger merger) {
    /** A stored plane of floats and the map, at half the width and height. */
    static final double GAIN_BYTES_A_PIXEL = 1.25;

    /** Three floats and a mask. */
    static final int MAP_BYTES_A_PIXEL = 3 * Float.BYTES + 1;

    private static final Warning GUESSED = Warning.advising(
            "the frames' exposures are missing from EXIF or do not match their pixels, so they were estimated",
            "give them with --stops",
            "give them with Pipeline.stops");

    static Merging ofBracket(FrameSource source, SettingsInUse settings) {
        Merger merger = Merger.standard();
        Optional<List<Double>> given = settings.get(Setting.STOPS);
        if (given.isEmpty()) {
            return new Merging(merger.nominalStops(source.metadata().stream()
                    .mapToDouble(frame -> ImageDescription.exposure(frame).orElse(Double.NaN))
                    .toArray()));
        }
        if (given.get().size() != source.count()) {
            throw new ConfigurationException(given.get().size() + " exposures were given for " + source.count()
                            + " frames; give one for each, in their order")
                    .advising("They are given with --stops.", "They are given with Pipeline.stops.");
        }
        return new Merging(
                merger.stops(given.get().stream().mapToDouble(stop -> stop).toArray()));
    }

    static Merging forGainMap(FrameSource source, SettingsInUse settings, Fusion method) {
        if (source.count() == 1 && source.deepest() == SampleType.UINT8) {
            throw new InvalidInputException(
                            source.headers().get(0).name()
                                    + ": a single 8-bit frame holds no light beyond white for a gain map; give a bracket or a radiance map")
                    .advising("Or leave out --hdr.", "Or leave out Pipeline.hdr.");
        }
        return method.takesRadiance() ? new Merging(null) : ofBracket(source, settings);
    }

    Picture radiance(PreparedFrames frames, Execution execution) {
        Radiance radiance = calibrated(frames, execution);
        return noted(
                radiance,
                new Picture(
                        radiance.toImage(),
                        null,
                        "merge",
                        Map.of(),
                        frames.geometry(),
                        frames.movement(),
                        List.of(),
                        frames.warnings(),
                        Picture.Framing.of(frames.geometry())));
    }

    Picture withGainMap(Picture picture, PreparedFrames frames, double headroom, Execution execution) {
        Image image = picture.image();
        if (merger == null) {
            return picture.withImages(image, GainMaps.of(image, frames.images().get(0), headroom, execution));
        }
        Radiance radiance = calibrated(frames, execution);
        return noted(radiance, picture.withImages(image, GainMaps.of(image, radiance, headroom, execution)));
    }

    private Radiance calibrated(PreparedFrames frames, Execution execution) {
        Radiance radiance = Objects.requireNonNull(merger)
                .reference(frames.geometry().reference())
                .execution(execution)
                .merge(frames.images());
        if (radiance.isContradicted()) {
            throw new InvalidInputException("the frames' pixels contradict the exposures that were given")
                    .advising(
                            "Give --stops in the frames' order, with more for brighter, or leave it out.",
                            "Give Pipeline.stops in the frames' order, with more for brighter, or leave it out.");
        }
        return radiance;
    }

    private static Picture noted(Radiance radiance, Picture picture) {
        return picture.withExposures(
                Arrays.stream(radiance.stops()).boxed().toList(), radiance.isGuessed() ? List.of(GUESSED) : List.of());
    }
}
