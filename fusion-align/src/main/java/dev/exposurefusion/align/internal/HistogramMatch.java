package dev.exposurefusion.align.internal;

import dev.exposurefusion.api.Image;

/** Relates the tones of two exposures of one scene: tones of equal rank show the same light. */
public final class HistogramMatch {
    private static final int RANKS = 512;
    private static final int LATTICE = 128;

    /** Knots closer than this would trace the steps between 8-bit levels. */
    private static final float LEAST_STEP = 1.5f / 255;

    private final int[] first = new int[ToneCurve.WHITE + 1];
    private final int[] second = new int[ToneCurve.WHITE + 1];
    private int count;

    /** Two curves that take both exposures to one scale. */
    public record CommonTones(ToneCurve first, ToneCurve second) {}

    /** Matches the luma of two pictures of one size, at a lattice of the places that both show. */
    public static HistogramMatch of(Image a, Image b) {
        Channels first = new Channels(a, 1);
        Channels second = new Channels(b, 1);
        HistogramMatch match = new HistogramMatch();
        for (int i = 0; i < LATTICE * LATTICE; i++) {
            int x = (int) ((i % LATTICE + 0.5) * a.width() / LATTICE);
            int y = (int) ((Math.floorDiv(i, LATTICE) + 0.5) * a.height() / LATTICE);
            if (first.shows(x, y) && second.shows(x, y)) {
                match.add(first.sample(0, x, y), second.sample(0, x, y));
            }
        }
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
     * Returns curves that make the exposures look alike. The common scale rises only as fast as the flatter of the two,
     * so what either has clipped is level in both, and no noise is amplified.
     */
    public CommonTones commonTones() {
        float[] a = quantiles(first);
        float[] b = quantiles(second);
        float[] common = new float[a.length];
        int knots = 1;
        for (int i = 1; i < a.length; i++) {
            float stepA = a[i] - a[knots - 1];
            float stepB = b[i] - b[knots - 1];
            if (Math.min(stepA, stepB) >= LEAST_STEP) {
                a[knots] = a[i];
                b[knots] = b[i];
                common[knots] = common[knots - 1] + Math.min(stepA, stepB);
                knots++;
            }
        }
        return new CommonTones(new ToneCurve(a, common, knots), new ToneCurve(b, common, knots));
    }

    /**
     * Returns the curve that predicts the second exposure from the first. Beyond the tones that were seen it goes on in
     * proportion, for a thing that only one of them shows may be darker or lighter than all the rest.
     */
    public ToneCurve prediction() {
        float[] a = quantiles(first);
        float[] b = quantiles(second);
        float[] from = new float[a.length + 2];
        float[] to = new float[a.length + 2];
        int knots = a[0] < LEAST_STEP ? 0 : 1;
        // Ranks that the first cannot tell apart become one knot, at their median.
        for (int start = 0, end = 0; start < a.length; start = end) {
            while (end < a.length && a[end] - a[start] < LEAST_STEP) {
                end++;
            }
            from[knots] = a[(start + end) / 2];
            // White is reached at the first rank that it holds.
            to[knots] = b[from[knots] > 1 - LEAST_STEP ? start : (start + end) / 2];
            knots++;
        }
        float gain = (to[knots - 1] + LEAST_STEP) / (from[knots - 1] + LEAST_STEP);
        float reach = Math.min(1 - from[knots - 1], (1 - to[knots - 1]) / gain);
        from[knots] = from[knots - 1] + reach;
        to[knots] = to[knots - 1] + gain * reach;
        return new ToneCurve(from, to, knots + 1);
    }

    /** Returns the mean tone of each of some equal shares of the samples, darkest first. */
    private float[] quantiles(int[] histogram) {
        int ranks = Math.max(1, Math.min(RANKS, count));
        float[] means = new float[ranks];
        int bin = -1;
        long left = 0;
        // Each sample counts once for every rank, so that a share is a whole number.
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
