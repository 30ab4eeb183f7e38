package dev.exposurefusion.io.internal.lenses;

import dev.exposurefusion.core.internal.shared.LensModel;
import dev.exposurefusion.io.internal.metadata.Optics;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Interpolates a lens's measurements to one focal length and aperture, as Lensfun 0.3 does. */
final class Calibration {
    /** Few files state the focus distance, and brackets are mostly of distant things. In metres. */
    private static final double DISTANCE = 1000;

    private final Entry lens;
    private final double focal;

    /** What turns a distance in the picture's half diagonals into the measured frame's, and into its half heights. */
    private final double toDiagonals;

    private final double toHeights;

    private Calibration(Entry lens, double cropFactor, double focal) {
        this.lens = lens;
        this.focal = focal;
        toDiagonals = lens.number("cropfactor", 1) / cropFactor;
        toHeights = toDiagonals * Math.hypot(1, lens.number("aspect-ratio", 1.5));
    }

    static LensModel of(Entry lens, double cropFactor, Optics optics) {
        Calibration at = new Calibration(lens, cropFactor, optics.focalLength());
        boolean fringes = !optics.corrected().contains(Optics.Fault.FRINGES);
        return new LensModel(
                at.distortion(),
                fringes ? at.fringe("r") : LensModel.UNCHANGED,
                fringes ? at.fringe("b") : LensModel.UNCHANGED,
                optics.corrected().contains(Optics.Fault.VIGNETTING)
                        ? LensModel.UNCHANGED
                        : at.vignetting(optics.aperture()));
    }

    private List<Double> distortion() {
        List<Entry> points = measured("distortion");
        ToDoubleFunction<String> term = name -> interpolated(points, name, 0, true);
        return switch (model(points)) {
            case "poly3" -> scaled(toHeights, 1 - term.applyAsDouble("k1"), 0, term.applyAsDouble("k1"));
            case "poly5" -> scaled(toHeights, 1, 0, term.applyAsDouble("k1"), 0, term.applyAsDouble("k2"));
            case "ptlens" -> {
                double[] k = Stream.of("c", "b", "a").mapToDouble(term).toArray();
                yield scaled(toHeights, 1 - k[0] - k[1] - k[2], k[0], k[1], k[2]);
            }
            default -> LensModel.UNCHANGED;
        };
    }

    private List<Double> fringe(String colour) {
        List<Entry> points = measured("tca");
        ToDoubleFunction<String> term = name -> interpolated(points, name + colour, 0, true);
        return switch (model(points)) {
            case "linear" -> List.of(interpolated(points, "k" + colour, 1, false));
            case "poly3" ->
                scaled(
                        toHeights,
                        interpolated(points, "v" + colour, 1, false),
                        term.applyAsDouble("c"),
                        term.applyAsDouble("b"));
            default -> LensModel.UNCHANGED;
        };
    }

    /** Each measurement is weighted by its distance from this setting, to the power of -3.5. */
    private List<Double> vignetting(double aperture) {
        List<Entry> points = measured("vignetting");
        DoubleSummaryStatistics focals = LensNames.focalLengths(lens.text("model")).stream()
                .mapToDouble(length -> length)
                .summaryStatistics();
        points.forEach(point -> focals.accept(point.number("focal", 0)));
        double range = Math.max(focals.getMax() - focals.getMin(), focal * 0.1);
        double[] k = new double[7];
        double nearest = Double.MAX_VALUE;
        for (Entry point : points) {
            double distance = Math.hypot(
                    Math.hypot(
                            (point.number("focal", 0) - focal) / range, 4 / point.number("aperture", 1) - 4 / aperture),
                    0.1 / point.number("distance", DISTANCE) - 0.1 / DISTANCE);
            nearest = Math.min(nearest, distance);
            double weight = Math.pow(Math.max(distance, 1e-6), -3.5);
            k[0] += weight;
            for (int i = 1; i <= 3; i++) {
                k[2 * i] += weight * point.number("k" + i, 0);
            }
        }
        return nearest <= 1
                ? scaled(toDiagonals, Arrays.stream(k).map(sum -> sum / k[0]).toArray())
                : LensModel.UNCHANGED;
    }

    /** Returns the measurements that have the model of the first, by their focal lengths. */
    private List<Entry> measured(String fault) {
        List<Entry> all = lens.all("calibration")
                .flatMap(calibration -> calibration.all(fault))
                .toList();
        return all.stream()
                .filter(point -> model(List.of(point)).equals(model(all)))
                .sorted(Comparator.comparingDouble(point -> point.number("focal", 0)))
                .toList();
    }

    private static String model(List<Entry> points) {
        return points.isEmpty() ? "" : points.get(0).attributes().getOrDefault("model", "");
    }

    /** A Catmull-Rom spline through the values. Outside their range, the nearest measurement stands. */
    private double interpolated(List<Entry> points, String name, double missing, boolean fallsWithFocalLength) {
        int above = (int) points.stream()
                .filter(point -> point.number("focal", 0) < focal)
                .count();
        if (above == 0 || above == points.size()) {
            return points.get(Math.max(above - 1, 0)).number(name, missing);
        }
        double[] y = points.stream()
                .mapToDouble(point ->
                        point.number(name, missing) * (fallsWithFocalLength ? point.number("focal", 0) / focal : 1))
                .toArray();
        double from = points.get(above - 1).number("focal", 0);
        double t = (focal - from) / (points.get(above).number("focal", 0) - from);
        double step = y[above] - y[above - 1];
        double start = above > 1 ? (y[above] - y[above - 2]) / 2 : step;
        double end = above + 1 < y.length ? (y[above + 1] - y[above - 1]) / 2 : step;
        return y[above - 1] + t * (start + t * (3 * step - 2 * start - end + t * (start + end - 2 * step)));
    }

    /** Returns a polynomial's terms for a variable that is this many times as small. */
    private static List<Double> scaled(double unit, double... terms) {
        return IntStream.range(0, terms.length)
                .mapToObj(i -> terms[i] * Math.pow(unit, i))
                .toList();
    }
}
