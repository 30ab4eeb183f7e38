package dev.exposurefusion.io.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ReadOptions;
import java.io.IOException;

/** One file, whose headers have been read. */
public interface Decoder {
    Header header();

    /** Throws if the file cannot hold the picture that it claims. Allocates nothing in proportion to the claim. */
    void checkLength() throws IOException;

    /** Returns roughly the memory that decoding takes beside the picture itself. */
    long workingBytes() throws IOException;

    /** Returns the upright picture without metadata. */
    Image decode(ReadOptions options) throws IOException;
}
