package dev.exposurefusion.align.internal.upright;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A straight piece of an edge, on the line {@code x = intercept + slope * y}.
 *
 * @param length in pixels of the picture that it was found in
 */
record Segment(double intercept, double slope, double length) {
    /** The most that a straight edge's points lie off its line, in pixels. */
    private static final double STRAIGHT = 0.6;

    /** Edges bend where they meet others, so this many points at each end are left out. */
    private static final int END = 2;

    /** Splits a chain at its bends. {@code pixel} is the size of one in the points' units. */
    static Stream<Segment> in(List<double[]> chain, int shortest, double pixel) {
        if (chain.size() < shortest) {
            return Stream.empty();
        }
        List<double[]> points = chain.subList(END, chain.size() - END);
        LineFit fit = new LineFit();
        points.forEach(point -> fit.add(point[1], point[0], 1));
        double slope = fit.slope();
        double intercept = fit.intercept();
        if (points.stream().allMatch(point -> Math.abs(intercept + slope * point[1] - point[0]) < STRAIGHT * pixel)) {
            return Stream.of(new Segment(intercept, slope, points.size()));
        }
        double[] first = points.get(0);
        double[] last = points.get(points.size() - 1);
        double chord = (last[0] - first[0]) / (last[1] - first[1]);
        int bend = END
                + IntStream.range(0, points.size())
                        .boxed()
                        .max(Comparator.comparingDouble(
                                i -> Math.abs(first[0] + chord * (points.get(i)[1] - first[1]) - points.get(i)[0])))
                        .orElseThrow();
        return Stream.concat(
                in(chain.subList(0, bend), shortest, pixel), in(chain.subList(bend, chain.size()), shortest, pixel));
    }
}
