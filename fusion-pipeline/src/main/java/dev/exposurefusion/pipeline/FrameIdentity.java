package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageDescription;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells one bracket from another by its content. The same frames in another order count as another bracket. */
final class FrameIdentity {
    private static final String SHOT = "shot-";
    private static final int SAMPLED_ROWS = 8;

    /** What {@link #ofShot} gives for a picture without a capture time. */
    static final String UNKNOWN_SHOT = SHOT + Fingerprint.hash("");

    private final Inputs inputs;
    private @Nullable String fingerprint;

    FrameIdentity(Inputs inputs) {
        this.inputs = inputs;
    }

    /** Identifies a picture by its capture time and camera, for results that hold no fingerprint. */
    static String ofShot(ImageDescription picture) {
        return SHOT
                + Fingerprint.hash(picture.captureTime()
                        .map(time -> time + picture.camera())
                        .orElse(""));
    }

    /** Reads a little of each frame, the first time that it is called. */
    synchronized String fingerprint() {
        if (fingerprint == null) {
            fingerprint = Fingerprint.hash(Stream.concat(
                            inputs.sources().stream().map(file -> String.valueOf(file.fingerprint())),
                            inputs.pictures().stream().map(FrameIdentity::sampled))
                    .collect(Collectors.joining(" ")));
        }
        return fingerprint;
    }

    /** Tells whether a fingerprint, or a value from {@link #ofShot}, is of these frames. Pictures in memory name no shot. */
    boolean matches(String recorded) {
        return recorded.startsWith(SHOT)
                ? inputs.sources().isEmpty()
                        || inputs.sources().stream()
                                .anyMatch(file -> ofShot(file.describe()).equals(recorded))
                : fingerprint().equals(recorded);
    }

    private static String sampled(Image picture) {
        StringBuilder rows = new StringBuilder(picture.width() + "x" + picture.height());
        float[] row = new float[picture.width()];
        for (int i = 0; i < SAMPLED_ROWS * picture.channels(); i++) {
            picture.readRow(
                    i % picture.channels(),
                    (int) ((i + 0.5) * picture.height() / (SAMPLED_ROWS * picture.channels())),
                    row);
            rows.append(',').append(Arrays.hashCode(row));
        }
        return rows.toString();
    }
}
