package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.internal.shared.Warning;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Notices samples that plainly do not run from black to white, which no header may have told. */
final class SampleRange {
    private static final int SAMPLES_A_SIDE = 64;
    /** Fourteen bits stored in sixteen reach this, and twelve the next. */
    private static final float FOURTEEN_BITS = 0.25f;

    private static final float TWELVE_BITS = 0.0625f;
    private static final float FAR_BEYOND_WHITE = 1.5f;

    private SampleRange() {}

    static Optional<Warning> warning(List<Image> frames) {
        SampleType type = frames.get(0).sampleType();
        if (type == SampleType.UINT8 || frames.stream().anyMatch(frame -> frame.sampleType() != type)) {
            return Optional.empty();
        }
        // One picture may simply be dark; the brightest frame of a bracket is not.
        float low = frames.size() > 1 ? FOURTEEN_BITS : TWELVE_BITS;
        boolean dark = frames.stream().flatMapToDouble(SampleRange::spots).allMatch(sample -> sample <= low);
        boolean bright = frames.stream()
                .allMatch(frame ->
                        spots(frame).filter(sample -> sample > FAR_BEYOND_WHITE).count()
                                > SAMPLES_A_SIDE * SAMPLES_A_SIDE / 2);
        double largest = dark || bright
                ? frames.stream().mapToDouble(SampleRange::largest).max().orElseThrow()
                : 0;
        if (largest <= 0 || (dark && largest > low)) {
            return Optional.empty();
        }
        boolean floats = type == SampleType.FLOAT32;
        return Optional.of(Warning.advising(
                String.format(
                        Locale.ROOT,
                        "the samples reach %s where white is %s, so the picture may be far too %s",
                        floats ? String.valueOf((float) largest) : String.valueOf(Math.round(largest * 65535)),
                        floats ? "1" : "65535",
                        dark ? "dark" : "bright"),
                "say which value is white with --white-level",
                "say which value is white with ReadOptions.withWhiteLevel"));
    }

    private static DoubleStream spots(Image frame) {
        return IntStream.range(0, SAMPLES_A_SIDE * SAMPLES_A_SIDE)
                .mapToDouble(i -> frame.sample(
                        frame.channels() / 2, (int) ((i % SAMPLES_A_SIDE + 0.5) * frame.width() / SAMPLES_A_SIDE), (int)
                                ((i + 0.5) * frame.height() / (SAMPLES_A_SIDE * SAMPLES_A_SIDE))));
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
        return largest;
    }
}
