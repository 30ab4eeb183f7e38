package dev.exposurefusion.core.internal.structure;

/**
 * Every constant of the neutral picture but those for noise, which are in {@link NoiseTuning}. The looks have theirs in {@code
 * LookTuning}. Tones and deviations run from 0 to 1 as files encode them; lengths are in pixels of the scale that they act on.
 */
final class StructureTuning {
    private StructureTuning() {}

    /** Pixels at which tones are settled. More keep a little more detail, and cost time and memory in proportion. */
    static final int MOST_WORKING_PIXELS = 600_000;

    // Weighing the frames.

    /**
     * The blur, at half size, that widens the pyramid's window to a deviation of 2.2. Less lets frames alternate from pixel to pixel;
     * more lets an edge suppress the texture beside it.
     */
    static final double[] WEIGHT_TAPS = {6, 4, 1};
    /** The deviation that is added to every frame's, one 8-bit step. More averages faint detail away. */
    static final float FAINTEST = 0.004f;
    /** The variance of the best frame's detail over that of its distortion. More averages more frames: less grain, less contrast. */
    static final float FIDELITY = 6;
    /** The luma at which a pixel begins to count as clipped, and at which it wholly does. */
    static final float CLIPPING = 0.97f;

    static final float CLIPPED = 0.99f;
    /** The share of its contrast that a clipped window forfeits. Less lets a blown window's edge wipe out its view. */
    static final float CLIPPED_PENALTY = 0.8f;

    /** From this share of the greatest weight, a frame counts fully in metering. Less lets a nearly transparent one count. */
    static final float PRESENT = 0.05f;

    // The energy and its solver.

    /** The blur, at half size, that gives a structure's window a deviation of 1.5. More keeps broader contrast, and needs more range. */
    static final double[] WINDOW_TAPS = {1, 0.22};
    /** Errors well under this deviation are not seen; the constant of SSIM. Less makes strong edges give way sooner. */
    static final float VISIBLE = 0.05f;
    /** What each scale counts for, finest first. */
    static final float[] IMPORTANCE = {0.22f, 0.45f, 0.52f};
    /** The solver's steps at each scale, finest first. More follow the frames' structure further, and take longer. */
    static final int[] STEPS = {4, 8, 42};

    /** The step at which momentum reaches a half. Less gets further in few steps, and overshoots in many. */
    static final float MOMENTUM_DELAY = 2.2f;
    /** Smaller moves are rounding errors, which momentum would pile up. */
    static final float ROUNDING = 5e-7f;
    /** Added to each weight of the start, so that where contrast and colour are only noise it is an average. More lets a preview's tones stray from the full size's. */
    static final float WEIGHT_FLOOR = 2.25e-5f;

    /** With {@code steady}, the deviation of what counts as broad, as a share of the longer side. Less agrees better, and flattens. */
    static final double STEADY_SIGMA = 1 / 20.0;

    /** With {@code steady}, how far from mid grey a frame still counts. Less turns the order of tones round. */
    static final float STEADY_WIDTH = 0.3f;

    // The lower bound, which keeps dark things from being crushed. Each share trades their depth for their detail.

    /** A pixel keeps this share of its start. */
    static final float KEPT_OF_START = 0.62f;
    /** A pixel also keeps this share of the frames' mean, which has none of the start's dark halos. */
    static final float KEPT_OF_MEAN = 0.55f;
    /** A pure colour keeps this share of the luma that it has in the frames that show it best, so a deep red stays red. */
    static final float KEPT_OF_COLOUR = 0.55f;
    /** The saturation at which a colour begins to count as pure, and at which it wholly does. */
    static final float IMPURE = 0.5f;

    static final float PURE = 0.9f;
    /** The bound levels off at this luma, above which nothing looks crushed. More costs contrast in the mid tones. */
    static final float HIGHEST_FLOOR = 0.25f;
    /** Detail finer than the working size keeps this share of the luma that it has in the frames that show it best. */
    static final float KEPT_BY_FINE_DETAIL = 0.15f;
    /** A colour keeps up to this much more, as its brightest channel stands out from its luma. */
    static final float KEPT_BY_FINE_COLOUR = 0.55f;

    // The upper bound.

    /** Highlights keep this share of the darkest frame's distance from white, so only what it clips is white. */
    static final float HEADROOM = 0.05f;
    /** A pixel may move this share of the way from its start to white; further washes windows out. */
    static final float MOST_RISE = 0.4f;
    /** The share of its saturation that luma must leave a pale colour, such as a window's sky, room for. More dims views. */
    static final float KEPT_OF_PALE = 0.38f;
    /** A pixel stays as far below its upper bound as it is below its brightest neighbour within this radius, which keeps texture. */
    static final int PEAK_RADIUS = 2;
    /** A larger step is an edge, which may give way. */
    static final float DEEPEST_TEXTURE = 0.1f;
    /** The deviation of the surroundings that a light must outshine. More lets larger lights give up colour for brightness. */
    static final double GLOW_SIGMA = 6;
    /** The saturation up to which a light may give up colour for brightness, and from which it is a coloured lamp and keeps its colour. */
    static final float PALE_LIGHT = 0.55f;

    static final float VIVID_LIGHT = 0.8f;
    /** The surroundings of fine texture are shifted back by this times its mean overshoot. More keeps more texture, and puts rings round lights. */
    static final float YIELD = 2;
    /** The most overshoot that counts as texture. More is a light or an edge, which would get a ring. */
    static final float MOST_OVERSHOOT = 0.04f;

    // Rings around lights.

    /** The scene's light is the frames' mean, moved this share of the way to the darkest frame. More gives a glow more contrast. */
    static final float ORDER_OF_DARKEST = 0.3f;

    /** The luma changes at least this much for each unit of that light. Less leaves flat patches; more darkens rooms. */
    static final float LEAST_SLOPE = 0.4f;

    /** It changes at most this much more, times the number of frames. Less flattens texture; more lets noise hide a ring. */
    static final float STEEPEST_RISE = 2.2f;

    /** The same in a glow, where the least is 1. More lets clouds beside the sun get darker than dimmer ones further away. */
    static final float GLOW_RISE = 1;

    /** A step may exceed its limit by this much outside a glow. Less also undoes broad changes of tone, which nobody sees. */
    static final float UNSEEN_REVERSAL = 0.06f / 255;

    /** It is larger by this times the square of the lower quartile of the light's steps. Less gives noisy brackets more grain; more gives them rings. */
    static final float SLACK_FOR_NOISE = 8 * 255;

    /** The share of a ring that is filled. The rest is taken off its surroundings; more of that leaves a wide dark patch. */
    static final float RING_RAISED = 0.65f;

    /** Lights are looked for at this size or less, in pixels of the longer side. */
    static final int LIGHTS_SIDE = 160;

    /** The deviation of a light's surroundings and of its glow, as a share of the longer side. More takes windows for lights. */
    static final double GLOW_REACH = 0.033;

    /** The same for a light that need not have a glow. Less misses a large moon. */
    static final double LIGHT_REACH = 0.06;

    /** A spot's ratio to its surroundings in the darkest frame at which it begins to count as a light, and at which it wholly does. */
    static final float FAINT_SPOT = 1.8f;

    static final float CLEAR_SPOT = 2.3f;

    /** The share of the surroundings that lights must cover to count in full. Less flattens what lies around glints. */
    static final float LIGHT_DENSITY = 0.0015f;

    /** The share of its surroundings that must be near a light for a place to be cleared of broad rings. Less reaches further. */
    static final float BROAD_DENSITY = 0.35f;

    /** Broad limits are for this many times the light. Less lets a vivid glow, which the tone curve lifts less, fall below its wall. */
    static final float BROAD_GAIN = 2.3f;

    /** A greater step of that light is an edge, which may be compressed. More leaves a halo around a window; less lets rings through. */
    static final float BROAD_EDGE = 0.06f;

    /** The luma from which broad changes fade out, and at which they end. Higher values clip the moon and a window's view. */
    static final float BROAD_FADE = 0.55f;

    static final float BROAD_END = 0.85f;

    /** The frames' mean at which a place near a light begins to count as its glow, and wholly does. Less flattens the room around a lamp. */
    static final float DIM_GLOW = 0.5f;

    static final float BRIGHT_GLOW = 0.62f;

    /** The share of its surroundings that must be so bright for a spot to begin to count, and to count wholly. Less takes windows for lights. */
    static final float PARTLY_LIT = 0.72f;

    static final float WHOLLY_LIT = 0.88f;

    /** Where the solver has taken more than this off a squared step, fine detail is compressed to match. Less softens texture too. */
    static final float STRONG_EDGE = 0.005f;

    /** Fine detail keeps at least this share there. Less washes out a window's bars; more leaves a rim around the moon. */
    static final float KEPT_AT_EDGES = 0.58f;

    // Colour.

    /** A channel this bright may have been clipped before JPEG disturbed it. Less takes colour from darker, noisier frames. */
    static final float CLIPPED_CHANNEL = 0.98f;
    /** Keeps ratios of dark samples from being all noise. More greys the deepest shadows. */
    static final float DARK = 0.03f;
    /** How closely chroma follows a change of luma. At 1, lifted colours glare and lowered ones go dull. */
    static final float FOLLOWING = 0.65f;

    /** How much more closely a pale colour follows a large rise to a light tone, as a window's view has. Less leaves views pale; more makes them garish. */
    static final float FOLLOWING_OF_LIGHT = 1.3f;

    /** It ends where the brightest channel reaches this level. More costs a bright view its texture. */
    static final float LIGHTEST_COLOUR = 0.88f;

    /** It also ends where the brightest channel exceeds the luma by this share. More gives sunlit walls orange fringes. */
    static final float VIVID_COLOUR = 0.35f;
    /** Chroma may go this far beyond what fits under white. Clipping then turns a sun yellow, as a camera does. */
    static final float OVERSHOOT = 1.25f;
}
