package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.ChannelReader;
import dev.exposurefusion.align.internal.HistogramMatch;
import dev.exposurefusion.align.internal.PyramidLevel;
import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.align.internal.ToneCurve;
import dev.exposurefusion.align.internal.Transforms;
import dev.exposurefusion.api.Image;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Measures the homography between two frames of similar exposure: a coarse search, then patch matches from coarse to fine. */
final class Registration {

    private static final int SEARCHED_SIDE = 72;

    /** The last level has no more pixels than this. Single pixels of larger frames hold more noise than detail. */
    private static final long FINEST_PIXELS = 6_500_000;

    private static final int COARSE_PATCHES = 120;
    private static final int FINE_PATCHES = 500;

    /** In quick mode this many patches are tried first. They are enough if {@link #QUICK_MIN_AGREEING} of them agree. */
    private static final int QUICK_PATCHES = 200;

    private static final int QUICK_MIN_AGREEING = 70;

    private static final int MIN_AGREEING = 8;
    private static final int TONE_SAMPLES_PER_SIDE = 80;

    private final Image first;
    private final Image second;
    private final Thumbnail firstSmall;
    private final Thumbnail secondSmall;
    private final List<Thumbnail> firstLevels = new ArrayList<>();
    private final List<Thumbnail> secondLevels = new ArrayList<>();
    final CoarseSearch search;

    /** Whether the frames are neighbours in a focus stack. Such steps add up, so even the smallest counts. */
    private final boolean inStack;

    /** After {@link #measure} in a stack: whether the step is large enough to count as movement on its own. */
    boolean stepIsSignificant;

    Registration(Image first, Thumbnail firstSmall, Image second, Thumbnail secondSmall, boolean inStack) {
        this.inStack = inStack;
        this.first = first;
        this.second = second;
        this.firstSmall = firstSmall;
        this.secondSmall = secondSmall;
        HistogramMatch histograms = new HistogramMatch();
        for (int i = 0; i < firstSmall.pixels.length; i += 1 + firstSmall.pixels.length / 20_000) {
            if (!Float.isNaN(firstSmall.pixels[i] + secondSmall.pixels[i])) {
                histograms.add(firstSmall.pixels[i], secondSmall.pixels[i]);
            }
        }
        HistogramMatch.CommonTones tones = histograms.commonTones();
        Thumbnail a = firstSmall.toneMapped(tones.first());
        Thumbnail b = secondSmall.toneMapped(tones.second());
        while (Math.max(a.width, a.height) > SEARCHED_SIDE && Math.min(a.width, a.height) >= Thumbnail.SHORTEST_SIDE) {
            firstLevels.add(0, a);
            secondLevels.add(0, b);
            a = a.halved();
            b = b.halved();
        }
        if (firstLevels.isEmpty()) {
            firstLevels.add(a);
            secondLevels.add(b);
        }
        search = new CoarseSearch(a, b);
    }

    /** Returns the transform from the first frame to the second, or null if none fits. If {@code quick}, fewer patches are tried first. */
    @Nullable
    Transform measure(boolean quick) {
        Transform near = search.near();
        Transform found = refine(near, quick);
        if (found == null) {
            Transform wide = search.wide();
            found = wide.equals(near) ? null : refine(wide, quick);
        }
        return found;
    }

    /** After a wide search, which a failed {@link #measure} includes, tells whether the frames show different scenes. */
    boolean scenesDiffer() {
        return search.scenesDiffer() || (!search.isAlike() && ToneOrder.disagrees(firstSmall, secondSmall));
    }

    private @Nullable Transform refine(Transform start, boolean quick) {
        Transform guess = start;
        // The coarse search is accurate only to a pixel of its own level, so the first level is matched twice.
        for (int pass = -1; pass < firstLevels.size(); pass++) {
            PyramidLevel a = firstLevels.get(Math.max(pass, 0));
            PyramidLevel b = secondLevels.get(Math.max(pass, 0));
            guess = improve(a, b, guess);
            if (!isPlausible(guess)) {
                guess = start;
            }
        }

        ChannelReader a = ChannelReader.shared(first, second);
        ChannelReader b = ChannelReader.shared(second, first);
        ToneCurve[][] curves = channelCurves(a, b, guess);
        int smallStep = firstLevels.get(firstLevels.size() - 1).step;
        int finest = 1;
        while ((long) first.width() * first.height() > FINEST_PIXELS * finest * finest && finest < smallStep) {
            finest *= 2;
        }
        for (int step = smallStep / 4; step > finest; step /= 4) {
            guess = improve(new FineLevel(a, curves[0], step), new FineLevel(b, curves[1], step), guess);
        }
        PyramidLevel fineA = new FineLevel(a, curves[0], finest);
        PyramidLevel fineB = new FineLevel(b, curves[1], finest);
        Transform reduced = Transforms.reduced(guess, finest);
        Transform found = quick ? finalFit(fineA, fineB, reduced, QUICK_PATCHES, QUICK_MIN_AGREEING) : null;
        return found != null ? found : finalFit(fineA, fineB, reduced, FINE_PATCHES, 0);
    }

    private Transform improve(PyramidLevel a, PyramidLevel b, Transform guess) {
        Transform reduced = Transforms.reduced(guess, a.step);
        List<Match> matches = matches(a, b, reduced, COARSE_PATCHES);
        if (matches.size() < 4) {
            return guess;
        }
        RobustFit fit = new RobustFit(matches, a, inStack);
        Transform homography = fit.homography(reduced);
        return Transforms.reduced((matches.size() < 30 ? fit.simplest(homography) : homography), 1.0 / a.step);
    }

    /** Fits and validates the final transform, from a guess in this level's pixels. Returns null unless {@code enough} patches agree. */
    private @Nullable Transform finalFit(PyramidLevel a, PyramidLevel b, Transform guess, int patches, int enough) {
        List<Match> matches = matches(a, b, guess, patches);
        RobustFit fit = new RobustFit(matches, a, inStack);
        Transform homography = fit.homography(guess);
        Transform moved = inStack ? fit.atLeastZoom(homography) : fit.simplest(homography);
        int agreeing = matches.size() - fit.outliers(moved).size();
        if (agreeing < enough) {
            return null;
        }
        Transform full = moved.isIdentity() ? moved : Transforms.reduced(moved, 1.0 / a.step);
        boolean valid = agreeing >= MIN_AGREEING && 3 * agreeing >= matches.size() && isPlausible(full);
        if (inStack) {
            stepIsSignificant = valid && !fit.simplest(homography).isIdentity();
            return valid ? full : null;
        }
        if (valid && moved.isIdentity()) {
            return moved;
        }
        boolean far = guess.cornerShift(a.width, a.height) > 1.5;
        List<Match> inPlace = far ? matches(a, b, Transform.identity(), COARSE_PATCHES) : matches;
        double density = far ? (double) patches / COARSE_PATCHES : 1;
        if (stoodStill(inPlace, density, valid ? matches : List.of(), moved)) {
            return Transform.identity();
        }
        return valid ? full : null;
    }

    /**
     * Tells whether a fair part of the picture has not moved at all, although the fit says it has. A hand never holds so still:
     * the camera was on a tripod, and the fit has followed clouds, water or a crowd.
     */
    private static boolean stoodStill(List<Match> inPlace, double density, List<Match> followed, Transform fit) {
        int still = supporting(inPlace, Transform.identity(), fit);
        int moved = supporting(followed, fit, Transform.identity());
        return still >= 5 && still * density >= 0.2 * moved;
    }

    /** Counts the precise matches that agree with one transform and rule out the other. */
    private static int supporting(List<Match> matches, Transform agreed, Transform ruledOut) {
        int count = 0;
        for (Match match : matches) {
            if (match.isPrecise()
                    && match.residual(agreed) < RobustFit.TOLERANCE / 2
                    && match.residual(ruledOut) > 2 * RobustFit.TOLERANCE) {
                count++;
            }
        }
        return count;
    }

    /** Tells whether camera shake could cause this: no side of the frame rotates by over 15 degrees or changes length by a tenth. */
    private boolean isPlausible(Transform transform) {
        double[] xs = {0, first.width(), first.width(), 0, 0};
        double[] ys = {0, 0, first.height(), first.height(), 0};
        for (int i = 0; i < 4; i++) {
            double dx = transform.mapX(xs[i + 1], ys[i + 1]) - transform.mapX(xs[i], ys[i]);
            double dy = transform.mapY(xs[i + 1], ys[i + 1]) - transform.mapY(xs[i], ys[i]);
            double side = Math.abs(xs[i + 1] - xs[i] + ys[i + 1] - ys[i]);
            double length = Math.sqrt(dx * dx + dy * dy);
            double cosine = (dx * (xs[i + 1] - xs[i]) + dy * (ys[i + 1] - ys[i])) / (side * length);
            if (!(Math.abs(length / side - 1) < 0.1 && cosine > Math.cos(Math.toRadians(15)))) {
                return false;
            }
        }
        return true;
    }

    /** Divides the level into about {@code count} cells, and matches the patch with the strongest corner response in each. */
    private List<Match> matches(PyramidLevel a, PyramidLevel b, Transform guess, int count) {
        int side = PatchMatcher.SIDE;
        double cell = Math.max(side * 0.6, Math.sqrt((double) a.width * a.height / count));
        int columns = Math.max(1, (int) ((a.width - side) / cell + 1));
        int rows = Math.max(1, (int) ((a.height - side) / cell + 1));
        int tries = Math.min(4, Math.max(1, (int) Math.round(cell / side)));
        Thumbnail small = firstLevels.get(firstLevels.size() - 1);
        int smallSide = Math.max(2, side * a.step / small.step);
        PatchMatcher matcher = new PatchMatcher(a, b, inStack);
        List<Match> matches = new ArrayList<>();
        for (int i = 0; i < rows * columns; i++) {
            int bestX = 0;
            int bestY = 0;
            float best = -1;
            for (int k = 0; k < tries * tries; k++) {
                int x = place(i % columns * tries + k % tries, columns * tries, a.width);
                int y = place(i / columns * tries + k / tries, rows * tries, a.height);
                float cornerness =
                        tries == 1 ? 0 : small.cornerness(x * a.step / small.step, y * a.step / small.step, smallSide);
                if (cornerness > best) {
                    best = cornerness;
                    bestX = x;
                    bestY = y;
                }
            }
            Match match = best < 0 ? null : matcher.match(bestX, bestY, guess);
            if (match != null) {
                matches.add(match);
            }
        }
        return matches;
    }

    /** Spreads patches evenly from one border to the other. */
    private static int place(int index, int count, int length) {
        return 1 + (int) ((long) index * (length - PatchMatcher.SIDE - 2) / Math.max(1, count - 1));
    }

    /** Matches the histograms of each channel where the frames overlap; returns the first's and the second's curves. */
    private ToneCurve[][] channelCurves(ChannelReader a, ChannelReader b, Transform transform) {
        HistogramMatch[] histograms = new HistogramMatch[a.count];
        Arrays.setAll(histograms, c -> new HistogramMatch());
        a.forEachSample(TONE_SAMPLES_PER_SIDE, (x, y) -> {
            int u = (int) Math.round(transform.mapX(x, y));
            int v = (int) Math.round(transform.mapY(x, y));
            if (u >= 0 && v >= 0 && u < first.width() && v < first.height() && b.isVisible(u, v)) {
                for (int c = 0; c < a.count; c++) {
                    histograms[c].add(a.sample(c, x, y), b.sample(c, u, v));
                }
            }
        });
        ToneCurve[][] curves = new ToneCurve[2][a.count];
        for (int c = 0; c < a.count; c++) {
            HistogramMatch.CommonTones tones = histograms[c].commonTones();
            curves[0][c] = tones.first();
            curves[1][c] = tones.second();
        }
        return curves;
    }
}
