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

/**
 * A colour space that is described by numbers, as in PNG and HEIC. It can be turned into an ICC profile.
 *
 * @param wide whether its pictures become sRGB when they are reduced to 8 bits
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record DescribedColours(double[] primaries, double gamma, boolean wide) {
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
    /** From XYZ to cone responses. */
    private static final Matrix3 BRADFORD =
            new Matrix3(0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296);

    public static final DescribedColours SRGB =
            new DescribedColours(Objects.requireNonNull(PRIMARIES.get(1)), SRGB_CURVE, false);

    /** Rec. 2020's primaries, which RAW files are developed into. */
    public static final DescribedColours WIDE =
            new DescribedColours(Objects.requireNonNull(PRIMARIES.get(9)), SRGB_CURVE, true);

    /** In the copyright notice of a wide profile, where it outlasts a change of the profile's curve and name. */
    static final String WIDE_NOTICE = "For 16 bits or more";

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
        boolean valid = (gamma == SRGB_CURVE || (gamma > 0.2 && gamma < 5))
                && Math.abs(columns(given).determinant()) > 1e-5;
        return valid && !(usualPrimaries && usualCurve)
                ? Optional.of(new DescribedColours(given, gamma, false))
                : Optional.empty();
    }

    /** Returns linear light with any primaries, even imaginary ones; nothing if they span no gamut. */
    public static Optional<DescribedColours> ofRadiance(double[] primaries) {
        DescribedColours stated = new DescribedColours(primaries, 1, true);
        return stated.toXyz().isCloseTo(SRGB.toXyz())
                ? Optional.of(SRGB.linear())
                : Optional.of(stated)
                        .filter(colours -> colours.toXyz().inverse().isFinite());
    }

    public DescribedColours linear() {
        return new DescribedColours(primaries, 1, wide);
    }

    public byte[] profile(int channels) {
        int[] curve = gamma == SRGB_CURVE
                ? IntStream.range(0, CURVE_POINTS)
                        .map(i -> (int) Math.round(65535 * LinearLight.fromSrgb(i / (CURVE_POINTS - 1.0))))
                        .toArray()
                : new int[] {(int) Math.round(256 * gamma)};
        boolean usual = Arrays.equals(primaries, SRGB.primaries);
        String name = usual && gamma == SRGB_CURVE && channels == 3
                ? "sRGB"
                : (channels == 1 ? "Grey" : Arrays.equals(primaries, WIDE.primaries) ? "Rec. 2020" : "RGB")
                        + (gamma == SRGB_CURVE
                                ? " with the sRGB curve"
                                : String.format(Locale.ROOT, " with gamma %.2f", gamma));
        return ProfileWriter.write(
                name,
                wide && channels == 3 ? ". " + WIDE_NOTICE : "",
                ProfileWriter.D50,
                channels == 1 ? new int[0][] : colourants(),
                curve);
    }

    /** Returns the matrix to XYZ. The primaries are scaled so that they add up to white, and adapted to D50. */
    public Matrix3 toXyz() {
        return adaptation().times(columns(primaries).withWhite(white()));
    }

    /** Returns the matrix from XYZ under this white to XYZ under D50. */
    public Matrix3 adaptation() {
        return adaptation(white());
    }

    /** The same for any white, by ICC.1, annex E. */
    public static Matrix3 adaptation(double[] white) {
        double[] d50 = Arrays.stream(ProfileWriter.D50)
                .mapToDouble(value -> value / 65536.0)
                .toArray();
        return BRADFORD.inverse()
                .times(Matrix3.diagonal(BRADFORD.times(d50)))
                .times(Matrix3.diagonal(BRADFORD.times(white)).inverse())
                .times(BRADFORD);
    }

    private double[] white() {
        return new double[] {primaries[0] / primaries[1], 1, (1 - primaries[0] - primaries[1]) / primaries[1]};
    }

    private int[][] colourants() {
        Matrix3 toXyz = toXyz();
        int[][] colourants = new int[3][3];
        for (int i = 0; i < 9; i++) {
            colourants[i % 3][i / 3] = (int) Math.round(65536 * toXyz.at(i / 3, i % 3));
        }
        return colourants;
    }

    /** Returns the x, y and z of red, green and blue. */
    private static Matrix3 columns(double[] p) {
        return new Matrix3(p[2], p[4], p[6], p[3], p[5], p[7], 1 - p[2] - p[3], 1 - p[4] - p[5], 1 - p[6] - p[7]);
    }
}
