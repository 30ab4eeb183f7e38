package dev.exposurefusion.io.internal.colour;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.CodecBands;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts the frames of a bracket to one colour profile. Frames whose colours would not change keep their samples. */
public final class ProfileMatching {
    private static final int ROWS_PER_BAND = 64;
    private static final int PROBE_STEPS = 9;

    /** Variants of one colour space, such as the many sRGB profiles, differ by less than this on average. */
    private static final float SAME_COLOURS = 0.5f / 255;

    private ProfileMatching() {}

    /** Replaces frames in the array one at a time, so that only one is ever held twice. */
    public static void match(Image[] frames, int targetIndex, Execution execution) {
        if (areAlike(Arrays.asList(frames))) {
            return;
        }
        Image target = frames[targetIndex];
        for (int i = 0; i < frames.length; i++) {
            frames[i] = convert(frames[i], Brackets.nameOf(Arrays.asList(frames), i), target, execution);
        }
        // Where some were converted to sRGB, all name it, so that the result does.
        Stream.of(frames)
                .map(ProfileMatching::profile)
                .filter(Objects::nonNull)
                .findFirst()
                .filter(named -> profile(target) == null)
                .ifPresent(srgb -> Arrays.setAll(
                        frames, i -> frames[i].withMetadata(frames[i].metadata().withIccProfile(srgb))));
    }

    /** Converts to sRGB in samples of this type, and embeds that profile. */
    public static Image toSrgb(Image picture, SampleType type, Execution execution) {
        byte[] from = profile(picture);
        Metadata metadata = picture.metadata();
        Image converted;
        if (from != null
                && Profiles.isMatrixAndCurve(from)
                && picture.sampleType() != SampleType.FLOAT32
                && type != SampleType.FLOAT32
                && LinearLight.linear(metadata).iccProfile().isPresent()
                && !Primaries.toSrgb(metadata).isCloseTo(Matrix3.IDENTITY)) {
            converted = SrgbConversion.of(picture, type, execution)
                    .withMask(picture.mask().orElse(null));
        } else {
            Image plain =
                    Image.builder(1, 1, picture.channels(), SampleType.UINT8).build();
            converted = convert(picture, metadata.name().orElse("the picture"), plain, execution)
                    .convertTo(type);
        }
        return converted.withMetadata(metadata.withIccProfile(DescribedColours.SRGB.profile(picture.channels())));
    }

    /** Picks the reference frame, unless that is grey among colour: a grey profile cannot describe the result. */
    public static int targetIndex(List<Image> frames, ReadOptions options) {
        if (areAlike(frames)) {
            return 0;
        }
        int reference = options.reference().orElseGet(() -> Brackets.bestExposed(frames));
        List<Image> colour = frames.stream().filter(f -> f.channels() == 3).toList();
        boolean fits = frames.get(reference).channels() == 3 || colour.isEmpty();
        return fits ? reference : frames.indexOf(colour.get(Brackets.bestExposed(colour)));
    }

    private static boolean areAlike(List<Image> frames) {
        return frames.stream().allMatch(frame -> Profiles.haveSameBody(profile(frames.get(0)), profile(frame)));
    }

    private static byte @Nullable [] profile(Image image) {
        return image.metadata()
                .iccProfile()
                .filter(p -> Profiles.channels(p) == image.channels())
                .orElse(null);
    }

    private static Image convert(Image frame, String name, Image target, Execution execution) {
        byte[] from = profile(frame);
        byte[] to = profile(target);
        int channels = target.channels();
        Metadata metadata = frame.metadata().withIccProfile(to);
        if (Profiles.haveSameBody(from, to)) {
            return frame.withMetadata(metadata);
        }
        ProfileTransform probe = ProfileTransform.between(from, to, PROBE_STEPS * PROBE_STEPS * PROBE_STEPS);
        if (probe == null) {
            boolean sourceIsCorrupt = ProfileTransform.between(from, null, 1) == null;
            String file = sourceIsCorrupt ? name : target.metadata().name().orElse("the reference frame");
            String problem = sourceIsCorrupt
                    ? "its colour profile is corrupt and differs from the reference frame's; remove or replace it"
                    : "the other frames cannot be converted to its colour profile; choose another reference";
            throw new ImageFileException(Reason.CORRUPT, file, problem, null);
        }
        if (changesNothing(probe, frame.channels(), channels)) {
            return frame.withMetadata(metadata);
        }
        // Eight bits of linear light would lose the shadows.
        boolean deepens = frame.sampleType() == SampleType.UINT8 && LinearLight.isLinear(metadata);
        Image.Builder result = Image.builder(
                frame.width(), frame.height(), channels, deepens ? SampleType.UINT16 : frame.sampleType());
        try {
            CodecBands.run(execution, frame.height(), ROWS_PER_BAND, () -> {
                ProfileTransform transform = Objects.requireNonNull(ProfileTransform.between(from, to, frame.width()));
                float[][] rows = new float[4][frame.width()];
                return (top, end) -> {
                    for (int y = top; y < end; y++) {
                        convertRow(frame, y, transform, rows);
                        for (int c = 0; c < channels; c++) {
                            result.setRow(c, y, rows[c]);
                        }
                    }
                };
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return result.build()
                .withMask(frame.mask().orElse(null))
                .withMetadata(to == null ? metadata.withIccProfile(DescribedColours.SRGB.profile(channels)) : metadata);
    }

    private static void convertRow(Image frame, int y, ProfileTransform transform, float[][] rows) {
        for (int c = 0; c < 3; c++) {
            frame.readRow(Math.min(c, frame.channels() - 1), y, rows[c]);
        }
        if (frame.sampleType() != SampleType.FLOAT32) {
            transform.apply(rows);
            return;
        }
        // A profile ends at white, so a brighter pixel is dimmed for the conversion and brightened again.
        float[] excess = rows[3];
        for (int x = 0; x < excess.length; x++) {
            excess[x] = Math.max(Math.max(1, rows[0][x]), Math.max(rows[1][x], rows[2][x]));
            for (int c = 0; c < 3; c++) {
                rows[c][x] /= excess[x];
            }
        }
        transform.apply(rows);
        for (int c = 0; c < 3; c++) {
            for (int x = 0; x < excess.length; x++) {
                rows[c][x] *= excess[x];
            }
        }
    }

    /** Tests a grid of colours. It avoids the gamut's edge, where rounding errors are magnified. */
    private static boolean changesNothing(ProfileTransform transform, int inChannels, int outChannels) {
        int count = PROBE_STEPS * PROBE_STEPS * PROBE_STEPS;
        float[][] before = new float[3][count];
        float[][] after = new float[3][];
        for (int c = 0, stride = 1; c < 3; c++, stride *= inChannels == 1 ? 1 : PROBE_STEPS) {
            for (int i = 0; i < count; i++) {
                before[c][i] = (i / stride % PROBE_STEPS + 0.5f) / PROBE_STEPS;
            }
            after[c] = before[c].clone();
        }
        transform.apply(after);
        double sum = 0;
        for (int c = 0; c < outChannels; c++) {
            for (int i = 0; i < count; i++) {
                sum += Math.abs(after[c][i] - before[c][i]);
            }
        }
        return sum / (outChannels * count) < SAME_COLOURS;
    }
}
