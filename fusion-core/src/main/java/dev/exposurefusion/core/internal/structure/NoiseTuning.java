package dev.exposurefusion.core.internal.structure;

/** Every constant by which noise and hot pixels are told from detail. Tones and deviations run from 0 to 1. */
final class NoiseTuning {
    private NoiseTuning() {}

    // Measuring noise.

    /** Tiles along each side. More measure rare tones better, and take longer. */
    static final int MOST_TILES_A_SIDE = 32;
    /** A tone's noise comes from the tiles within this of it. Less follows the camera's curve closer, from fewer tiles. */
    static final float TONE_REACH = 0.05f;
    /** A tone's noise comes from at least this many of the nearest tiles. A bracket with fewer is not denoised. */
    static final int FEWEST_TILES = 12;
    /** The share of those that lie under the estimate. More takes movement and edges for noise. */
    static final float QUANTILE = 0.3f;
    /** The most of its variance that noise keeps from one scale to the next; more is texture that has moved. */
    static final float[] MOST_KEPT = {1, 0.4f};
    /** What the variance is multiplied by at each scale beyond those that are measured. More smooths broader blotches, and shading. */
    static final float DECAY = 0.35f;
    /** What it is multiplied by for a pyramid, which lets less through than the tiles' blocks do. */
    static final float HALVED = 0.6f;
    /** About the rounding of 8 bits. No frame is trusted without limit. */
    static final float LEAST_VARIANCE = 1e-6f;
    /** Tiles that span less than this say little of a frame's slope, which is then guessed from its level. */
    static final float LEAST_RISE = 0.02f;

    // Leaving noise out.

    /** At this many times its noise, a frame's own variance counts half. Less takes the long tails of real noise for detail. */
    static final float CONVINCING = 16;
    /** The variance, two 8-bit steps squared, at which a frame's colour counts half. Less favours clean frames over bright ones. */
    static final float ORDINARY = 1f / (128 * 128);
    /** How hard a {@code denoise} of 2 smooths detail that is no stronger than its noise. */
    static final float SMOOTHING = 5;
    /** The last scale that is smoothed. Grain is seen at the finest, and coarser ones hold the shading. */
    static final int COARSEST_SMOOTHED = 1;

    // Hot pixels. Lower thresholds catch fainter ones, and risk stars.

    /** A candidate rises this many 8-bit steps in the sum of its channels. Fewer take longer to examine. */
    static final int LEAST_PEAK = 25;
    /** A hot pixel rises this far in one channel, plus the following number of deviations of its frame's noise. */
    static final float LEAST_HEIGHT = 0.06f;

    static final float DEVIATIONS = 3;
    /** Another frame can contradict it only if it would show it at this many deviations of its own noise. */
    static final float LEAST_CLARITY = 6;
    /** How many pixels a star may have drifted between frames. More lets noise pass a hot pixel off as a star. */
    static final int DRIFT = 8;
    /** The share of its expected height that another frame must show for a peak to be real: in place, and after a drift, where a chance match is likelier. */
    static final float IN_PLACE = 0.4f;

    static final float DRIFTED = 0.6f;
    /** Demosaicing and JPEG spread a hot pixel's colour this many pixels. */
    static final int HALO = 4;
    /** Below this tone a ratio of two frames is mostly noise and flare. */
    static final float DIM = 0.02f;
    /** A ring that is on average this much too bright belongs to the hot pixel. Less makes the patch wider. */
    static final float EXCESS = 0.02f;
}
