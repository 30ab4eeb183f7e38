package dev.exposurefusion.io.internal.raw;

import dev.exposurefusion.io.internal.colour.DescribedColours;
import dev.exposurefusion.io.internal.colour.Matrix3;
import dev.exposurefusion.io.internal.colour.Primaries;
import dev.exposurefusion.io.internal.metadata.Ifd;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** Finds a DNG's colour matrix for the light that it was balanced to (DNG 1.7, chapter 6). */
final class DngColour {
    static final int COLOUR_MATRIX = 50721;
    static final int ILLUMINANT = 50778;
    private static final int CALIBRATION = 50723;
    private static final int ANALOG_BALANCE = 50727;
    private static final int HUE_SATURATION_MAP = 50937;
    private static final int FORWARD_MATRIX = 50964;

    /** Kelvin, by EXIF's code for the light source. The others are kinds of daylight. */
    private static final Map<Integer, Integer> TEMPERATURES =
            Map.of(2, 4150, 3, 2850, 14, 4150, 15, 3450, 17, 2850, 18, 4870, 21, 6500, 22, 7500, 23, 5000, 24, 3200);

    private static final int DAYLIGHT = 5500;
    private static final int ROUNDS = 5;

    private DngColour() {}

    /** Returns the matrix from colour that these multipliers have balanced to XYZ under D50; nothing if the file has none. */
    static Optional<Matrix3> toXyz(Ifd tags, double[] multipliers) throws IOException {
        if (tags.field(COLOUR_MATRIX).count() != 9) {
            return Optional.empty();
        }
        double[] neutral = Arrays.stream(multipliers).map(gain -> 1 / gain).toArray();
        double[] analog = tags.field(ANALOG_BALANCE).numbers();
        double first = 1.0 / TEMPERATURES.getOrDefault(tags.integer(ILLUMINANT, 0), DAYLIGHT);
        double second = 1.0 / TEMPERATURES.getOrDefault(tags.integer(ILLUMINANT + 1, 0), DAYLIGHT);
        // The share of the second illuminant depends on the light's temperature, which in turn depends on the matrix.
        double share = 0.5;
        Matrix3 calibration = Matrix3.IDENTITY;
        Matrix3 fromCamera = Matrix3.IDENTITY;
        for (int round = 0; round < ROUNDS; round++) {
            calibration = (analog.length == 3 ? Matrix3.diagonal(analog) : Matrix3.IDENTITY)
                    .times(matrix(tags, CALIBRATION, share));
            fromCamera = calibration.times(matrix(tags, COLOUR_MATRIX, share)).inverse();
            double between = (1 / temperature(fromCamera.times(neutral)) - first) / (second - first);
            share = Double.isFinite(between) ? Math.max(0, Math.min(between, 1)) : 0;
        }
        Matrix3 unbalanced =
                DescribedColours.adaptation(fromCamera.times(neutral)).times(fromCamera);
        // Beside a table of hues and saturations, which is not applied here, a forward matrix alone gives pale colours.
        if (tags.field(FORWARD_MATRIX).count() == 9 && !tags.has(HUE_SATURATION_MAP)) {
            Matrix3 balance =
                    Matrix3.diagonal(calibration.inverse().times(neutral)).inverse();
            unbalanced = matrix(tags, FORWARD_MATRIX, share).times(balance).times(calibration.inverse());
        }
        return Optional.of(unbalanced.times(Matrix3.diagonal(neutral)).withWhite(Primaries.SRGB.times(1, 1, 1)))
                .filter(Matrix3::isFinite);
    }

    /** Mixes a tag's matrix with that of the next tag, which is for the second illuminant. */
    private static Matrix3 matrix(Ifd tags, int tag, double share) throws IOException {
        double[] first = tags.field(tag).numbers();
        double[] second = tags.field(tag + 1).numbers();
        return first.length != 9
                ? Matrix3.IDENTITY
                : new Matrix3(first).mixed(new Matrix3(second.length == 9 ? second : first), share);
    }

    /** McCamy's approximation, in kelvin. */
    private static double temperature(double[] xyz) {
        double sum = xyz[0] + xyz[1] + xyz[2];
        double n = (xyz[0] / sum - 0.3320) / (0.1858 - xyz[1] / sum);
        return Math.max(1000, ((449 * n + 3525) * n + 6823.3) * n + 5520.33);
    }
}
