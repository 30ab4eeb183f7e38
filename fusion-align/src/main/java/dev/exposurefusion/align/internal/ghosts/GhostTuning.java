package dev.exposurefusion.align.internal.ghosts;

final class GhostTuning {
    private GhostTuning() {}

    static float p(String n, double d) {
        return Float.parseFloat(System.getProperty(n, "" + d));
    }

    static final int MOST_CELLS = 700;
    static final int MOST_CELLS_TO_CHOOSE = 256;
    static final int WHITE = 242;
    static final int NEARLY_WHITE = 230;
    static final int DARK = 12;
    static final int LIGHT = (int) p("LIGHT", 200);
    static final float FAINTEST = p("FAINTEST", 2);
    static final float DEVIATIONS = p("DEVIATIONS", 3);
    static final float QUIET = p("QUIET", 0.15);
    static final float TONE_ALLOWANCE = p("TONE", 0.05);
    static final float COLOUR_ALLOWANCE = p("COLOUR", 0.2);
    static final float EDGE_ALLOWANCE = p("EDGE", 0.25);
    static final float CERTAIN = p("CERTAIN", 2.5);
    static final int WINDOW = (int) p("WINDOW", 2);
    static final float DETAILED = p("DETAILED", 0.2);
    static final float ALIKE = p("ALIKE", 0.7);
    static final float UNLIKE = p("UNLIKE", 0.4);
    static final float RELIT = p("RELIT", 0.07);
    static final float FEW = p("FEW", 0.1);
    static final float NEUTRAL = p("NEUTRAL", 4);
    static final float MUCH = 0.3f, TOO_DARK = 0.005f;
    static final int LEAST_GHOST = (int) p("LEAST", 8);
    static final float LEAST_SURFACE = p("SURFACE", 0.01);
    static final int GAP = (int) p("GAP", 4);
    static final int RIM = 2;
    static final int BLOCK = 3;
    static final float MOST_RELIGHTING = 0.4f;
    static final float STANDS_OUT = p("OUT", 16);
    static final float ENCLOSED = p("ENCLOSED", 0.8);
    static final float GRAIN = p("GRAIN", 2);
    static final float COLOUR_GRAIN = p("CGRAIN", 8);
    static final float LEAST_NOISE = p("LN", 0.5);
    static final float CLIPPING = p("CL", 0.7);
    static final int DIM = (int) p("DIM", 28);
    static final float LEAST_MOVING = 0.002f;
    static final float MARGIN = p("MARGIN", 0.03);
    static final float BLURRED = 0.72f;
}
