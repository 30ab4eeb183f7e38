package dev.exposurefusion.core.internal.structure.look;

/**
 * Every constant of the looks and their controls. Tones run from 0 to 1 as files encode them. A pair of values is the two ends
 * of a smooth step, so that nothing jumps as a scene changes.
 */
final class LookTuning {
    private LookTuning() {}

    // Areas: what counts as one thing to lighten or darken.

    /** Pixels at which areas are found. More follow thin things better, and slow every control. */
    static final int MOST_AREA_PIXELS = 100_000;
    /** How far an area spreads without an edge, as a share of the longer side. Less flattens the picture. */
    static final double AREA_REACH = 0.12;
    /** The step in the root of the scene's light, over 1/400 of the longer side, that weakens the coupling of two pixels to 1/e. More gives halos; less lifts small dark things. */
    static final double AREA_EDGE = 0.022;
    /** Added to the light before its root is taken. Less lets the noise of black count as edges. */
    static final float DARKEST_LIGHT = 0.02f;
    /** The variance of luma under which a place is texture and not an edge. More leaves soft rims at weak edges. */
    static final float TEXTURE_VARIANCE = 1e-3f;
    /** The scene's light at which the room ends and the view begins, after the share below of its mean is subtracted. */
    static final float[] VIEW = {0.28f, 0.48f};

    static final float VIEW_FOLLOWS_MEAN = 0.55f;
    /** The luma from which a grey thing looks white, and keeps that under {@code highlights}. */
    static final float[] LOOKS_WHITE = {0.74f, 0.88f};
    /** The saturation from which it is a pale sky instead, and may be darkened. */
    static final float[] TINTED = {0.05f, 0.15f};
    /** The darkest frame's luma from which a pixel is clipped in every frame. */
    static final float[] BLOWN = {0.7f, 0.97f};

    // The controls.

    /** The tone that separates shadows from highlights. */
    static final float PIVOT = 0.485f;
    /** The width of their overlap. More moves the mid tones too; less bends the curve sharply. */
    static final float OVERLAP = 0.12f;
    /** The share of its distance from the pivot that an area moves at full strength. Near 1, all areas become one grey. */
    static final float REACH = 0.8f;
    /** The tone under which a lift fades, so that black stays black. Less gives a grey veil. */
    static final float BLACK_FADE = 0.1f;
    /** Makes up in the mid tones for that fade. */
    static final float LIFT_GAIN = 1.16f;
    /** For that fade, an area counts as at least this share of its tone in the brightest frame. */
    static final float SHOWN_BY_BRIGHTEST = 0.6f;
    /** From 0, which lifts evenly and looks like haze, to 1, which multiplies the texture and its grain with the tone. */
    static final float LIFT_CONTRAST = 0.55f;
    /** The luma under which pixels of a bright area take less of its change, which spares dark things before a sky. */
    static final float HIGHLIGHT_FADE = 0.3f;
    /** The fall in {@code highlights} that takes the first share below from white areas, if the darkest frame holds them. */
    static final float RECOVERING = 0.12f;

    /** The shares of a white area's luma that {@code highlights} take at first, and on the way to -1. More of the first makes overcast skies grey. */
    static final float FIRST_RECOVERY = 0.09f;

    static final float LAST_RECOVERY = 0.17f;

    /** How much the texture of a white area grows for each unit that it is lowered. More leaves its peaks clipped. */
    static final float RECOVERED_CONTRAST = 2.5f;

    /** How far {@code blacks} and {@code whites} move their end of the range at full strength. */
    static final double END_REACH = 0.3;
    /** The width of the toe, as a share of that move. Less crushes what lies beyond the new end; more leaves it grey. */
    static final double TOE = 0.7;

    static final double DISPLAY_GAMMA = 2.2;

    /** The brightest channel less the darkest, from which the curve keeps a colour's hue and strength, as a lamp's. Less keeps sunsets from lightening. */
    static final float[] VIVID = {0.4f, 0.62f};
    /** The logarithm of the gain of red, and of the loss of blue, at a {@code temperature} of 1: about 1.2 stops between them. */
    static final double WARMING = 0.19;
    /** The logarithm of the loss of green at a {@code tint} of 1. */
    static final double TINTING = 0.15;
    /** Keeps the colour of dark pixels from being all noise. */
    static final float DARK = 0.03f;

    // The room's cast, as chroma over luma.

    /** The hues at which a lamp's light begins, is certain, stops being certain and ends; 0 is red and 1 yellow. Wider ends drain lawns. */
    static final float[] LAMP_HUES = {0, 0.3f, 1.15f, 1.7f};

    /** The saturation at which a thing counts a quarter as much in measuring the cast. More takes wood for white. */
    static final float PALE = 0.45f;

    /** The deviation of the surroundings whose cast a pixel shares, as a share of the longer side. Less greys large coloured things. */
    static final double CAST_REACH = 0.12;

    /** More than this is paint and not light, and taking it out leaves a room lifeless. */
    static final float STRONGEST_CAST = 0.7f;

    /** The same for hues that are not a lamp's, such as a blue sky's light. */
    static final float STRONGEST_OTHER_CAST = 0.2f;

    /** Such light reaches only some walls, so its cast is taken to be this many times the mean. */
    static final float OTHER_CAST_GAIN = 1.5f;

    /** From this many times the cast, saturation is mostly the thing's own and stays. More turns wood grey. */
    static final float OWN_COLOUR = 1.5f;

    /** The red that is given back for each unit of yellow removed. A yellow that only loses chroma looks olive; more turns walls pink. */
    static final float RED_FOR_YELLOW = 0.07f;

    /** The share of the cast from which the view counts as a bright wall and not a window, and is corrected too. */
    static final float[] SHARED_CAST = {0.5f, 0.9f};

    // Metering, for both looks.

    /** The brightest frame's mean over the darkest's. Frames of one exposure hold nothing more to show, and stay as they are. */
    static final float[] BRACKETED = {1.08f, 1.25f};
    /** An area's target lies half way to this tone, in stops. */
    static final float WELL_LIT = 0.5f;
    /** The target is at most this times the area's tone in the brightest frame, beyond which grain shows. */
    static final float BEYOND_BRIGHTEST = 1.15f;
    /** The fourth-power mean of the areas' distances below their targets, from a scene that needs no lift to one that needs it all. The power lets a small dark subject count. */
    static final float[] NEED = {0.02f, 0.075f};
    /** The share of the picture that is view, from which {@code highlights} fully make up for the room's lift. */
    static final float[] VIEW_SHARE = {0, 0.08f};
    /** The luma from which a pixel has no room for colour. */
    static final float NEARLY_WHITE = 0.92f;

    /** The share of the picture that is needlessly white, from which {@code highlights} recover it. */
    static final float[] RECOVERABLE_SHARE = {0, 0.004f};

    /** The share of the lift that shade gets outdoors. More washes it out, and turns flare into fog. */
    static final double OUTDOOR_LIFT = 0.62;

    /** How far {@code highlights} fall for each unit of {@code shadows}, and each stop of {@code brightness}. More makes skies stormy. */
    static final double HIGHLIGHTS_FOR_SHADOWS = 0.14;

    static final double HIGHLIGHTS_FOR_BRIGHTNESS = 0.45;
    /** How far {@code saturation} rises for each unit of {@code shadows}, since lifting pales colours. More shows colour noise. */
    static final double SATURATION_FOR_SHADOWS = 0.09;
    /** The shares of the pixels that lie under the black point and the white point. */
    static final double BLACK_SHARE = 0.01;

    static final double WHITE_SHARE = 0.995;
    /** Where those points go at most. They stop earlier if the well-exposed frames do, so fog stays fog. */
    static final double TRUE_BLACK = 0.065;

    static final double TRUE_WHITE = 0.95;
    /** A share of the pixels that is a subject, and not just the picture's darkest spots. */
    static final double SUBJECT_SHARE = 0.12;

    /** The black point moves by at most this times the spread of that share's tones. More re-darkens silhouettes; less leaves haze. */
    static final double SUBJECT_SPREAD = 1.5;

    /** A white point that falls short by less than this is left alone. */
    static final double WHITE_SLACK = 0.06;
    /** The share of the way to those points that is asked for. */
    static final double END_STRENGTH = 0.9;
    /** The most of {@code blacks} and {@code whites} that a look uses. */
    static final double MOST_END = 0.85;

    // The kind of scene.

    /** The brightest frame's mean luma, from a bracket that was shot to stay dark to one that was shot to open its shadows. */
    static final float[] OPENED = {0.33f, 0.58f};
    /** The share of the lift that a dark bracket still gets. More turns night into dusk. */
    static final double NIGHT_LIFT = 0.1;
    /** The median's exposure value at ISO 100, where EXIF gives it, from night to a lamplit room. */
    static final float[] AFTER_NIGHT = {0, 2.5f};
    /** The share of the pixels that lie under the scene's bright places. */
    static final double BRIGHT_PLACES = 0.95;
    /** Their exposure value, from lamplight to daylight. */
    static final float[] DAYLIGHT = {7, 10};
    /** The share of the rows, from the top, in which a sky is looked for. */
    static final double TOP = 0.2;
    /** The middle frame's luma at this quantile, from a night to an ordinary scene. More takes rooms with dark ceilings for night. */
    static final float[] DARK_SCENE = {0.2f, 0.35f};

    /** The same for leaving the interior look. It is wider, because the looks are far apart and the light may fade from shot to shot. */
    static final float[] DUSK = {0.07f, 0.45f};

    /** The top's light over the whole picture's, for leaving the interior look. More takes a dark ceiling for the night sky. */
    static final float[] BLACK_TOP = {0.2f, 0.45f};

    static final double DARK_SHARE = 0.75;
    /** The top's mean light divided by the whole picture's, from a night sky to a ceiling. */
    static final float[] DARK_TOP = {0.45f, 0.65f};
    /** The share of the lift that a dark bracket gets if there is daylight in it, or it is of a lamplit room. */
    static final double DIM_LIFT = 0.68;
    /** The lower quartile of the brightest frame's luma, from a street under a black sky to a room that lamps fill. */
    static final float[] FILLED = {0.08f, 0.16f};
    /** The warm cast from which a dark scene is a lamplit room. */
    static final float[] STRONG_WARMTH = {0.15f, 0.45f};

    /** The cast, from daylight to lamplight. */
    static final float[] LAMPLIGHT = {0.1f, 0.22f};
    /** A share of the cast that is too small to see, and not worth the time to take out. */
    static final double UNSEEN_CAST = 0.1;

    /** The warm cast that is lamplight even in an evenly lit scene. Less takes sand for white. */
    static final float[] TUNGSTEN = {0.35f, 0.55f};
    /** The share of the top that is view, from a room's window to an open sky. Less leaves the cast in rooms with tall windows. */
    static final float[] OPEN_SKY = {0.25f, 0.55f};

    /** The share of the rows, from the top, that a window seldom reaches. */
    static final double TOPMOST = 0.08;

    /** The share of those rows that looks like sky, from a room to outdoors. */
    static final float[] SKY = {0.45f, 0.75f};

    /** Blue less red, over luma, from which a bright place is a sky; and from which any place is, as at dusk. */
    static final float[] PALE_BLUE = {0.08f, 0.25f};

    static final float[] DEEP_BLUE = {0.6f, 1.2f};

    /** The light of such a bright place, over the picture's mean. */
    static final float[] SKY_LIGHT = {0.8f, 1.1f};

    /** Green's excess, over luma, from which a thing may be a plant. */
    static final float[] GREEN = {0, 0.1f};

    /** The share of the picture that is so green, from a room with plants to a garden. */
    static final float[] GREENERY = {0.2f, 0.45f};

    /** The texture of the picture's smoothest quarter, from a cluttered room to leaves and gravel. */
    static final float[] LEAVES = {0.02f, 0.027f};

    /** The median's exposure value at ISO 100, from the brightest room to open shade. */
    static final float[] SUNLIT = {10.5f, 12};

    /** The middle frame's median, from an ordinary scene to one that was meant to be bright. */
    static final float[] HIGH_KEY = {0.66f, 0.8f};

    /** The middle frame's luma at this quantile, from which it is overexposed instead. */
    static final float[] OVEREXPOSED = {0.97f, 0.995f};

    static final double HIGH_KEY_SHARE = 0.75;

    /**
     * What sets a look apart.
     *
     * @param leastShadows its {@code shadows} for a scene that needs none
     * @param mostShadows its {@code shadows} for a scene that needs the full lift
     * @param roomTone the mean luma that {@code brightness} takes the room towards
     * @param pull the share of the way there, in stops
     * @param mostStops the most {@code brightness}, beyond which grain shows
     * @param cast the share of the room's cast that is taken out
     * @param viewKept how firmly {@code highlights} hold the view down; more keeps its colour, and makes it gloomy beside the room
     */
    record Preset(
            double leastShadows,
            double mostShadows,
            double roomTone,
            double pull,
            double mostStops,
            double cast,
            double viewKept) {
        double shadows(double need) {
            return leastShadows + (mostShadows - leastShadows) * need;
        }

        double brightness(double stopsToGoal) {
            return Math.min(Math.max(pull * stopsToGoal, 0), mostStops);
        }
    }

    static final Preset NATURAL = new Preset(0, 0.88, 0.54, 0.75, 0.62, 0.66, 1);
    static final Preset INTERIOR = new Preset(0.5, 1, 0.63, 0.85, 1.2, 0.93, 1.3);
}
