package dev.exposurefusion.align.internal;

import dev.exposurefusion.api.Image;

/** Finds the tone curves between two exposures of one scene by histogram matching: tones of equal rank show the same light. */
public final class HistogramMatch {
    private static final int RANKS = 512;
    private static final int SAMPLES_PER_SIDE = 128;

    /** Knots closer than this would reproduce the steps between 8-bit levels. */
    private static final float MIN_STEP = 1.5f / 255;

    private final int[] first = new int[ToneCurve.WHITE + 1];
    private final int[] second = new int[ToneCurve.WHITE + 1];
    private int count;

    /** Two curves that take both exposures to one scale. */
    public record CommonTones(ToneCurve first, ToneCurve second) {}

    /** Matches the luma of two pictures of one size, at a grid of points that are visible in both. */
    public static HistogramMatch of(Image a, Image b) {
        ChannelReader first = new ChannelReader(a, 1);
        ChannelReader second = new ChannelReader(b, 1);
        HistogramMatch match = new HistogramMatch();
        first.forEachSample(SAMPLES_PER_SIDE, (x, y) -> {
            if (second.isVisible(x, y)) {
                match.add(first.sample(0, x, y), second.sample(0, x, y));
            }
        });
        return match;
    }

    /** Adds two 8-bit samples. */
    public void add(byte inFirst, byte inSecond) {
        first[(inFirst & 0xFF) * (ToneCurve.WHITE / 255)]++;
        second[(inSecond & 0xFF) * (ToneCurve.WHITE / 255)]++;
        count++;
    }

    public void add(float inFirst, float inSecond) {
        first[ToneCurve.bin(inFirst)]++;
        second[ToneCurve.bin(inSecond)]++;
        count++;
    }

    /**
     * Returns curves that make the exposures look alike. The common scale rises only as fast as the flatter of the two, so a range
     * that either has clipped is flat in both, and no noise is amplified.
     */
    public CommonTones commonTones() {
        float[] a = quantiles(first);
        float[] b = quantiles(second);
        float[] common = new float[a.length];
        int knots = 1;
        for (int i = 1; i < a.length; i++) {
            float stepA = a[i] - a[knots - 1];
            float stepB = b[i] - b[knots - 1];
            if (Math.min(stepA, stepB) >= MIN_STEP) {
                a[knots] = a[i];
                b[knots] = b[i];
                common[knots] = common[knots - 1] + Math.min(stepA, stepB);
                knots++;
            }
        }
        return new CommonTones(new ToneCurve(a, common, knots), new ToneCurve(b, common, knots));
    }

    /**
     * Returns the curve that predicts the second exposure from the first. Beyond the sampled tones it is extended with a constant
     * gain, because an object that only one exposure shows may be darker or brighter than everything else.
     */
    public ToneCurve prediction() {
        float[] a = quantiles(first);
        float[] b = quantiles(second);
        float[] from = new float[a.length + 2];
        float[] to = new float[a.length + 2];
        int knots = a[0] < MIN_STEP ? 0 : 1;
        // Ranks with nearly the same tone in the first exposure become one knot, at their median.
        for (int start = 0, end = 0; start < a.length; start = end) {
            while (end < a.length && a[end] - a[start] < MIN_STEP) {
                end++;
            }
            from[knots] = a[(start + end) / 2];
            // A knot at white takes its lowest rank instead.
            to[knots] = b[from[knots] > 1 - MIN_STEP ? start : (start + end) / 2];
            knots++;
        }
        float gain = (to[knots - 1] + MIN_STEP) / (from[knots - 1] + MIN_STEP);
        float reach = Math.min(1 - from[knots - 1], (1 - to[knots - 1]) / gain);
        from[knots] = from[knots - 1] + reach;
        to[knots] = to[knots - 1] + gain * reach;
        return new ToneCurve(from, to, knots + 1);
    }

    /** Splits the samples into equal groups by rank, and returns each group's mean tone. {@code Ranks.select} gives other values. */
    private float[] quantiles(int[] histogram) {
        int ranks = Math.max(1, Math.min(RANKS, count));
        float[] means = new float[ranks];
        int bin = -1;
        long left = 0;
        // Counts are multiplied by the number of groups, so that a group's size is a whole number.
        for (int rank = 0; rank < ranks && count > 0; rank++) {
            long sum = 0;
            for (long wanted = count; wanted > 0; ) {
                while (left == 0) {
                    left = (long) histogram[++bin] * ranks;
                }
                long taken = Math.min(left, wanted);
                sum += taken * bin;
                left -= taken;
                wanted -= taken;
            }
            means[rank] = (float) ((double) sum / count / ToneCurve.WHITE);
        }
        return means;
    }
}
