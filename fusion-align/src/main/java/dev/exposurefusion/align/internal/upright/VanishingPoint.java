package dev.exposurefusion.align.internal.upright;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.internal.shared.Mapping;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The point in which a scene's vertical lines meet. All lengths are in focal lengths from the axis. A line through it has
 * {@code slope = lean + convergence * intercept}, so it is found by fitting a straight line to the segments' slopes, robustly.
 */
public record VanishingPoint(double lean, double convergence) {
    /** Edges shorter than this share of the picture's longer side are texture. */
    private static final double SHORTEST = 0.02;

    /** Each pair among so many of the longest segments proposes a point. */
    private static final int PROPOSERS = 50;

    private static final double MOST_LEAN = Math.tan(Math.toRadians(12));
    private static final double MOST_CONVERGENCE = Math.tan(Math.toRadians(30));

    /** A vertical's slope is off by this much through how things are built and how lenses bend them, and by this many pixels in its length. */
    private static final double SLOPE_ERROR = Math.toRadians(0.3);

    private static final double END_ERROR = 0.35;

    /** The segments that agree must have this share of the length of all, and together be this many times as long as the picture is high. */
    private static final double LEAST_SHARE = 0.35;

    private static final double LEAST_LENGTH = 1.2;

    /** The slope must be known this well at the picture's sides. */
    private static final double MOST_UNCERTAINTY = Math.toRadians(0.3);

    /** Returns nothing if the evidence is weak. {@code toDirection} takes the luma's pixels to directions. */
    public static Optional<VanishingPoint> in(Image luma, Mapping toDirection) {
        int shortest = (int) Math.max(12, SHORTEST * Math.max(luma.width(), luma.height()));
        double[] left = {0, luma.height() / 2.0};
        double[] right = {luma.width(), luma.height() / 2.0};
        toDirection.map(left);
        toDirection.map(right);
        double pixel = (right[0] - left[0]) / luma.width();
        List<Segment> segments = EdgeChains.of(luma, shortest).stream()
                .flatMap(chain -> {
                    chain.forEach(toDirection::map);
                    return Segment.in(chain, shortest, pixel);
                })
                .sorted(Comparator.comparingDouble(segment -> -segment.length()))
                .toList();
        VanishingPoint point = bestProposal(segments);
        LineFit fit = new LineFit();
        for (int round = 0; round < 8; round++) {
            fit = point.refit(segments);
            point = new VanishingPoint(fit.intercept(), fit.slope());
        }
        double support = point.support(segments);
        boolean strong = point.isPlausible()
                && support > LEAST_LENGTH * luma.height()
                && support
                        > LEAST_SHARE
                                * segments.stream().mapToDouble(Segment::length).sum()
                && Math.max(fit.uncertainty(left[0]), fit.uncertainty(right[0])) < MOST_UNCERTAINTY;
        return strong ? Optional.of(point) : Optional.empty();
    }

    private static VanishingPoint bestProposal(List<Segment> segments) {
        VanishingPoint best = new VanishingPoint(0, 0);
        double most = 0;
        for (int i = 0; i < Math.min(PROPOSERS, segments.size()); i++) {
            Segment one = segments.get(i);
            for (Segment other : segments.subList(0, i)) {
                double convergence = (one.slope() - other.slope()) / (one.intercept() - other.intercept());
                VanishingPoint point = new VanishingPoint(one.slope() - convergence * one.intercept(), convergence);
                double support = point.isPlausible() ? point.support(segments) : 0;
                if (support > most) {
                    most = support;
                    best = point;
                }
            }
        }
        return best;
    }

    private boolean isPlausible() {
        return Math.abs(lean) < MOST_LEAN && Math.abs(convergence) < MOST_CONVERGENCE;
    }

    private LineFit refit(List<Segment> segments) {
        LineFit fit = new LineFit();
        segments.forEach(
                segment -> fit.add(segment.intercept(), segment.slope(), agreement(segment) / variance(segment)));
        return fit;
    }

    private double support(List<Segment> segments) {
        double sum = 0;
        for (Segment segment : segments) {
            sum += segment.length() * agreement(segment);
        }
        return sum;
    }

    /** Tukey's biweight, which ends at three deviations. */
    private double agreement(Segment segment) {
        double error = segment.slope() - lean - convergence * segment.intercept();
        double left = Math.max(0, 1 - error * error / (9 * variance(segment)));
        return left * left;
    }

    private static double variance(Segment segment) {
        return SLOPE_ERROR * SLOPE_ERROR + END_ERROR * END_ERROR / (segment.length() * segment.length());
    }
}
