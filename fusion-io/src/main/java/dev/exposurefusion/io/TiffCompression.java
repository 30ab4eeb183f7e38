package dev.exposurefusion.io;

/** How a TIFF's samples are stored. None of these loses anything. */
public enum TiffCompression {
    /** As they are: the fastest, and the largest. */
    NONE,
    /** Runs of one byte are shortened, which does little for photographs. */
    PACKBITS,
    /** Faster than Deflate, and somewhat larger. */
    LZW,
    /** The smallest, and the default. */
    DEFLATE
}
