package dev.exposurefusion.io.internal.colour;

import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A colour space other than sRGB that a file describes by numbers, as PNG and HEIC do. It can be turned into an ICC profile. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record DescribedColours(double[] primaries, double gamma) {
    /** Stands for sRGB's curve where a gamma is expected. */
    public static final double SRGB_CURVE = 0;

    /** The x and y of white, red, green and blue, by their numbers in ITU-T H.273. */
    private static final Map<Integer, double[]> PRIMARIES = Map.of(
            1, new double[] {0.3127, 0.3290, 0.64, 0.33, 0.30, 0.60, 0.15, 0.06},
            5, new double[] {0.3127, 0.3290, 0.64, 0.33, 0.29, 0.60, 0.15, 0.06},
            6, new double[] {0.3127, 0.3290, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07},
            9, new double[] {0.3127, 0.3290, 0.708, 0.292, 0.170, 0.797, 0.131, 0.046},
            11, new double[] {0.314, 0.351, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06},
            12, new double[] {0.3127, 0.3290, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06});
    /** Gammas by transfer code of H.273. */
    private static final Map<Integer, Double> GAMMAS = Map.of(4, 2.2, 5, 2.8, 8, 1.0, 17, 2.6);

    /** The codes of sRGB's curve, 13, and of the video curves, which viewers display in the same way. */
    private static final Set<Integer> SRGB_TRANSFERS = Set.of(1, 6, 13, 14, 15);

    private static final Map<Integer, String> HDR_CURVES = Map.of(16, "PQ", 18, "HLG");
    /** From XYZ to cone responses, by columns. */
    private static final double[][] BRADFORD = {
        {0.8951, -0.7502, 0.0389}, {0.2664, 1.7135, -0.0685}, {-0.1614, 0.0367, 1.0296}
    };

    private static final int CURVE_POINTS = 1024;

    /** Tells whether both codes of H.273 are known, and throws for a curve of HDR video. */
    public static boolean isCoded(int primaries, int transfer) throws BadFileException {
        if (HDR_CURVES.containsKey(transfer)) {
            throw BadFileException.refused("it is encoded for HDR screens, with the " + HDR_CURVES.get(transfer)
                    + " curve, which cannot be read; export it as an ordinary picture or in linear light");
        }
        return PRIMARIES.containsKey(primaries) && (GAMMAS.containsKey(transfer) || SRGB_TRANSFERS.contains(transfer));
    }

    /** Returns nothing for sRGB. */
    public static Optional<DescribedColours> coded(int primaries, int transfer) {
        return of(PRIMARIES.get(primaries), GAMMAS.getOrDefault(transfer, SRGB_CURVE));
    }

    /** Returns nothing for sRGB, which writers also describe as a gamma of 2.2, and for numbers that make no sense. */
    public static Optional<DescribedColours> of(double @Nullable [] primaries, double gamma) {
        double[] usual = Objects.requireNonNull(PRIMARIES.get(1));
        double[] given = primaries != null && Arrays.stream(primaries).allMatch(value -> value > 0 && value < 1)
                ? primaries
                : usual;
        boolean usualPrimaries = IntStream.range(0, 8).allMatch(i -> Math.abs(given[i] - usual[i]) < 0.002);
        boolean usualCurve = gamma == SRGB_CURVE || Math.abs(gamma - 2.2) < 0.03;
        boolean valid =
                (gamma == SRGB_CURVE || (gamma > 0.2 && gamma < 5)) && Math.abs(determinant(columns(given))) > 1e-3;
        return valid && !(usualPrimaries && usualCurve)
                ? Optional.of(new DescribedColours(given, gamma))
                : Optional.empty();
    }

    public byte[] profile(int channels) {
        int[] curve = gamma == SRGB_CURVE
                ? IntStream.range(0, CURVE_POINTS)
                        .map(i -> (int) Math.round(65535 * LinearLight.fromSrgb(i / (CURVE_POINTS - 1.0))))
                        .toArray()
                : new int[] {(int) Math.round(256 * gamma)};
        String name = (channels == 1 ? "Grey" : "RGB")
                + (gamma == SRGB_CURVE
                        ? " with the sRGB curve"
                        : String.format(Locale.ROOT, " with gamma %.2f", gamma));
        return ProfileWriter.write(name, ProfileWriter.D50, channels == 1 ? new int[0][] : colourants(), curve);
    }

    /** Scales the primaries so that they add up to white, and adapts them to D50 (ICC.1, annex E). */
    private int[][] colourants() {
        double[] white = xyz(primaries, 0);
        double[] shares = solve(columns(primaries), white);
        double[] from = cones(white);
        double[] to = cones(Arrays.stream(ProfileWriter.D50).asDoubleStream().toArray());
        int[][] colourants = new int[3][];
        for (int c = 0; c < 3; c++) {
            double[] cones = cones(xyz(primaries, c + 1));
            for (int i = 0; i < 3; i++) {
                cones[i] *= shares[c] * to[i] / from[i];
            }
            colourants[c] = Arrays.stream(solve(BRADFORD, cones))
                    .mapToInt(value -> (int) Math.round(value))
                    .toArray();
        }
        return colourants;
    }

    private static double[] xyz(double[] points, int index) {
        double x = points[2 * index];
        double y = points[2 * index + 1];
        return new double[] {x / y, 1, (1 - x - y) / y};
    }

    /** Returns the XYZ of red, green and blue. */
    private static double[][] columns(double[] points) {
        return new double[][] {xyz(points, 1), xyz(points, 2), xyz(points, 3)};
    }

    private static double[] cones(double[] xyz) {
        double[] cones = new double[3];
        Arrays.setAll(cones, i -> BRADFORD[0][i] * xyz[0] + BRADFORD[1][i] * xyz[1] + BRADFORD[2][i] * xyz[2]);
        return cones;
    }

    /** Solves a 3 x 3 system, given by its columns, with Cramer's rule. */
    private static double[] solve(double[][] columns, double[] right) {
        double[] solution = new double[3];
        for (int c = 0; c < 3; c++) {
            solution[c] = determinant(right, columns[(c + 1) % 3], columns[(c + 2) % 3]) / determinant(columns);
        }
        return solution;
    }

    private static double determinant(double[]... m) {
        return m[0][0] * (m[1][1] * m[2][2] - m[1][2] * m[2][1])
                - m[0][1] * (m[1][0] * m[2][2] - m[1][2] * m[2][0])
                + m[0][2] * (m[1][0] * m[2][1] - m[1][1] * m[2][0]);
    }
}
