package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.core.filter.Planes;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the white level of samples that plainly do not run from black to white, which no header has told. Levels are as stored. */
final class SampleRange {
    /** Leaves every frame as it is. */
    static final SampleRange FULL = new SampleRange(1, Double.POSITIVE_INFINITY);

    private static final int SAMPLES_A_SIDE = 64;

    private static final int TWELVE_BITS = 4095;
    private static final int FOURTEEN_BITS = 16383;
    private static final int SIXTEEN_BITS = 65535;
    private static final List<Integer> USUAL_WHITES = List.of(255, 1023, TWELVE_BITS, FOURTEEN_BITS, SIXTEEN_BITS);

    private static final float FAR_BEYOND_WHITE = 1.5f;

    /** Shrinking a frame overshoots at edges by up to this factor. */
    private static final double OVERSHOOT = 1.3;

    /** Frames whose means differ by this factor were bracketed. */
    private static final double BRACKETED = 1.2;

    private static final String COMMAND_ADVICE = "which value is white with --white-level";
    private static final String JAVA_ADVICE = "which value is white with ReadOptions.withWhiteLevel";

    private final double gain;

    /** The largest sample of the frames that were inspected, or infinity if later ones need no check. */
    private final double peak;

    private SampleRange(double gain, double peak) {
        this.gain = gain;
        this.peak = peak;
    }

    /**
     * Inspects a bracket, or the first frame of a stack.
     *
     * @param stated a white level that was given, and that reading has not applied
     * @throws InvalidInputException if the frames are off the scale, and do not show by how much
     */
    static SampleRange of(List<Image> frames, boolean shrunk, OptionalDouble stated, Consumer<Warning> warnings) {
        SampleType type = frames.get(0).sampleType();
        if (type == SampleType.UINT8 || frames.stream().anyMatch(frame -> frame.sampleType() != type)) {
            return FULL;
        }
        double full = fullScale(frames.get(0));
        double darkLimit = (shrunk ? OVERSHOOT : 1) * (FOURTEEN_BITS + 1);
        double sampled =
                frames.stream().flatMapToDouble(SampleRange::spots).max().orElseThrow();
        boolean dark = sampled * SIXTEEN_BITS <= darkLimit + 0.5;
        if (!dark && (type == SampleType.UINT16 || frames.stream().noneMatch(SampleRange::isBeyondWhite))) {
            return FULL;
        }
        if (stated.isPresent()) {
            return new SampleRange(full / stated.getAsDouble(), Double.POSITIVE_INFINITY);
        }
        double largest = frames.stream().mapToDouble(SampleRange::largest).max().orElseThrow();
        double peak = clippingLevel(frames, sampled * full, largest);
        if (isUsualWhite(peak)) {
            return new SampleRange(full / Math.round(peak), peak);
        }
        double level = peak / full * SIXTEEN_BITS;
        // One exposure may simply be dark, and so may linear light; the brightest frame of a bracket is not.
        boolean unfilled = type == SampleType.UINT16
                && level <= darkLimit
                && !LinearLight.isLinear(frames.get(0).metadata())
                && areBracketed(frames);
        if (unfilled || frames.stream().allMatch(SampleRange::isBeyondWhite)) {
            throw refusal(problem(peak, full, "would"));
        }
        if (level > 0 && level <= (frames.size() > 1 ? FOURTEEN_BITS : TWELVE_BITS)) {
            warnings.accept(
                    Warning.advising(problem(peak, full, "may"), "say " + COMMAND_ADVICE, "say " + JAVA_ADVICE));
        }
        return new SampleRange(1, level > FOURTEEN_BITS ? Double.POSITIVE_INFINITY : peak);
    }

    /** Refuses a stated white level that has left more than half of every frame of a bracket white. */
    static void requireNotBurntOut(List<Image> frames, double level) {
        if (frames.size() > 1 && frames.stream().allMatch(frame -> isMostlyAbove(frame, 0.999))) {
            throw new InvalidInputException(
                            "most of every frame is brighter than the white level of " + Parameter.format(level))
                    .advising(
                            "Correct --white-level, or leave it out.",
                            "Correct ReadOptions.withWhiteLevel, or leave it out.");
        }
    }

    /** Returns the frame with its white at 1. */
    Image scaled(Image frame, Execution execution) {
        return gain == 1
                ? frame
                : execution
                        .onProgress(share -> {})
                        .newEngine()
                        .render(Planes.linear(Raster.of(frame), (float) gain, 0), frame.sampleType())
                        .withMask(frame.mask().orElse(null))
                        .withMetadata(frame.metadata());
    }

    /** Returns a later frame of a stack, unless it shows that the first was misjudged. */
    Image checked(Image frame) {
        double own = Double.isFinite(peak) ? largest(frame) : 0;
        if (own > peak && (gain != 1 || (isUsualWhite(own) && own != fullScale(frame)))) {
            throw refusal("the frames of this stack do not agree on which sample value is white: one reaches "
                    + Math.round(peak) + " and another " + Math.round(own));
        }
        return frame;
    }

    private static FusionException refusal(String message) {
        String keep = "; 65535, or 1 for floats, keeps the samples as they are.";
        return new InvalidInputException(message).advising("Say " + COMMAND_ADVICE + keep, "Say " + JAVA_ADVICE + keep);
    }

    private static String problem(double peak, double full, String verb) {
        return "the samples reach " + (full == 1 ? String.valueOf((float) peak) : String.valueOf(Math.round(peak)))
                + " where white is " + Math.round(full) + ", so the picture " + verb + " be far too "
                + (peak < full ? "dark" : "bright");
    }

    private static double fullScale(Image frame) {
        return frame.sampleType() == SampleType.FLOAT32 ? 1 : SIXTEEN_BITS;
    }

    private static boolean isUsualWhite(double level) {
        return USUAL_WHITES.stream().anyMatch(white -> Math.abs(level - white) < 0.05);
    }

    private static boolean isBeyondWhite(Image frame) {
        return isMostlyAbove(frame, FAR_BEYOND_WHITE);
    }

    private static boolean isMostlyAbove(Image frame, double level) {
        return spots(frame).filter(sample -> sample > level).count() > SAMPLES_A_SIDE * SAMPLES_A_SIDE / 2;
    }

    private static boolean areBracketed(List<Image> frames) {
        DoubleSummaryStatistics means =
                frames.stream().mapToDouble(frame -> spots(frame).sum()).summaryStatistics();
        return means.getMax() > BRACKETED * means.getMin();
    }

    /** Returns the usual white at which areas are clipped, or else the peak. Hot pixels and resampled edges may lie above that white. */
    private static double clippingLevel(List<Image> frames, double sampledPeak, double peak) {
        for (int white : USUAL_WHITES) {
            if (peak > white
                    && sampledPeak <= OVERSHOOT * white
                    && count(frames, white) > 4 * (count(frames, white + 3) + 2)) {
                return white;
            }
        }
        return peak;
    }

    private static long count(List<Image> frames, int level) {
        long count = 0;
        for (Image frame : frames) {
            float[] row = new float[frame.width()];
            double full = fullScale(frame);
            for (int i = 0; i < frame.channels() * frame.height(); i++) {
                frame.readRow(i / frame.height(), i % frame.height(), row);
                for (float sample : row) {
                    count += Math.round(sample * full) == level ? 1 : 0;
                }
            }
        }
        return count;
    }

    private static double largest(Image frame) {
        float[] row = new float[frame.width()];
        float largest = 0;
        for (int i = 0; i < frame.channels() * frame.height(); i++) {
            frame.readRow(i / frame.height(), i % frame.height(), row);
            for (float sample : row) {
                largest = sample > largest && Float.isFinite(sample) ? sample : largest;
            }
        }
        return frame.sampleType() == SampleType.FLOAT32 ? largest : Math.round(largest * SIXTEEN_BITS);
    }

    /** Returns a lattice of samples, with white at 1. */
    private static DoubleStream spots(Image frame) {
        return IntStream.range(0, SAMPLES_A_SIDE * SAMPLES_A_SIDE)
                .mapToDouble(i -> frame.sample(
                        frame.channels() / 2, (int) ((i % SAMPLES_A_SIDE + 0.5) * frame.width() / SAMPLES_A_SIDE), (int)
                                ((i + 0.5) * frame.height() / (SAMPLES_A_SIDE * SAMPLES_A_SIDE))));
    }
}
