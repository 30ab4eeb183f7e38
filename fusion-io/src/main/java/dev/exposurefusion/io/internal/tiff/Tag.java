package dev.exposurefusion.io.internal.tiff;

/** The numbers of the tags that describe how a picture is stored. */
public final class Tag {
    public static final int SUBFILE_TYPE = 254;
    public static final int WIDTH = 256;
    public static final int HEIGHT = 257;
    public static final int BITS = 258;
    public static final int COMPRESSION = 259;
    public static final int PHOTOMETRIC = 262;
    public static final int FILL_ORDER = 266;
    public static final int STRIP_OFFSETS = 273;
    public static final int SAMPLES = 277;
    public static final int ROWS_PER_STRIP = 278;
    public static final int STRIP_LENGTHS = 279;
    public static final int LARGEST_SAMPLE = 281;
    public static final int PLANAR = 284;
    public static final int PREDICTOR = 317;
    public static final int PALETTE = 320;
    public static final int TILE_WIDTH = 322;
    public static final int TILE_HEIGHT = 323;
    public static final int TILE_OFFSETS = 324;
    public static final int TILE_LENGTHS = 325;
    public static final int SUB_DIRECTORIES = 330;
    public static final int EXTRA_SAMPLES = 338;
    public static final int SAMPLE_FORMAT = 339;
    public static final int JPEG_TABLES = 347;
    public static final int XMP = 700;
    public static final int IPTC = 33723;
    public static final int PROFILE = 34675;
    public static final int DNG_VERSION = 50706;

    private Tag() {}
}
