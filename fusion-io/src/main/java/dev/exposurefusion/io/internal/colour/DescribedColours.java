package dev.exposurefusion.io.internal.colour;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Colours other than sRGB that a file describes by numbers, as PNG and HEIC do, and the profile that says the same. */
public final class DescribedColours {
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
    /** Viewers show the curves of video, 1, 6, 14 and 15, as they show sRGB's. */
    private static final Map<Integer, Double> GAMMAS = Map.of(
            1,
            SRGB_CURVE,
            4,
            2.2,
            5,
            2.8,
            6,
            SRGB_CURVE,
            8,
            1.0,
            13,
            SRGB_CURVE,
            14,
            SRGB_CURVE,
            15,
            SRGB_CURVE,
            17,
            2.6);

    private static final Map<Integer, String> HDR_CURVES = Map.of(16, "PQ", 18, "HLG");
    private static final double[][] BRADFORD = {
        {0.8951, 0.2664, -0.1614}, {-0.7502, 1.7135, 0.0367}, {0.0389, -0.0685, 1.0296}
    };
    private static final int CURVE_POINTS = 1024;

    private final double[] primaries;
    private final double gamma;

    private DescribedColours(double[] primaries, double gamma) {
        this.primaries = primaries;
        this.gamma = gamma;
    }

    /** Tells whether both codes of H.273 are known, and throws for a curve of HDR video. */
    public static boolean isCoded(int primaries, int transfer) throws BadFileException {
        if (HDR_CURVES.containsKey(transfer)) {
            throw new BadFileException(
                    Reason.UNSUPPORTED_FORMAT,
                    "it is encoded for HDR screens, with the " + HDR_CURVES.get(transfer)
                            + " curve, which cannot be read; export it as an ordinary picture or in linear light");
        }
        return PRIMARIES.containsKey(primaries) && GAMMAS.containsKey(transfer);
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
        boolean sound =
                (gamma == SRGB_CURVE || (gamma > 0.2 && gamma < 5)) && Math.abs(determinant(columns(given))) > 1e-3;
        return sound && !(usualPrimaries && usualCurve)
                ? Optional.of(new DescribedColours(given, gamma))
                : Optional.empty();
    }

    public byte[] profile(int channels) {
        int[] curve = gamma == SRGB_CURVE
                ? IntStream.range(0, CURVE_POINTS)
                        .map(DescribedColours::srgbPoint)
                        .toArray()
                : new int[] {(int) Math.round(256 * gamma)};
        String name = (channels == 1 ? "Grey" : "RGB")
                + (gamma == SRGB_CURVE
                        ? " with the sRGB curve"
                        : String.format(Locale.ROOT, " with gamma %.2f", gamma));
        return ProfileWriter.write(name, ProfileWriter.D50, channels == 1 ? new int[0][] : colourants(), curve);
    }

    private static int srgbPoint(int index) {
        double value = index / (CURVE_POINTS - 1.0);
        return (int) Math.round(65535 * (value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4)));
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

    private static double[][] columns(double[] points) {
        return IntStream.range(0, 3)
                .mapToObj(row -> IntStream.rangeClosed(1, 3)
                        .mapToDouble(c -> xyz(points, c)[row])
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[] cones(double[] xyz) {
        return Arrays.stream(BRADFORD)
                .mapToDouble(row -> row[0] * xyz[0] + row[1] * xyz[1] + row[2] * xyz[2])
                .toArray();
    }

    /** Cramer's rule. */
    private static double[] solve(double[][] matrix, double[] right) {
        double[] solution = new double[3];
        for (int c = 0; c < 3; c++) {
            double[][] replaced = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
            for (int row = 0; row < 3; row++) {
                replaced[row][c] = right[row];
            }
            solution[c] = determinant(replaced) / determinant(matrix);
        }
        return solution;
    }

    private static double determinant(double[][] m) {
        return IntStream.range(0, 3)
                .mapToDouble(
                        i -> m[0][i] * (m[1][(i + 1) % 3] * m[2][(i + 2) % 3] - m[1][(i + 2) % 3] * m[2][(i + 1) % 3]))
                .sum();
    }
}
