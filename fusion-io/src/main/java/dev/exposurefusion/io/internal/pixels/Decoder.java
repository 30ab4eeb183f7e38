package dev.exposurefusion.io.internal.pixels;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ReadOptions;
import java.io.IOException;
import java.util.List;

/** One file, whose headers have been read. */
public interface Decoder {
    Header header() throws IOException;

    /** Tells whether the picture is certain to have the header's size. */
    default boolean knowsSize() {
        return true;
    }

    /** Throws if the options or the machine do not let this kind of file be read. */
    default void checkAllowed(ReadOptions options) throws IOException {}

    /** Returns a decoder for each picture of a stack, but stops counting once there are more than {@code most}. */
    default List<Decoder> pages(int most) throws IOException {
        return List.of(this);
    }

    /** Throws if the file cannot hold the picture that it claims. Allocates nothing in proportion to the claim. */
    void checkLength() throws IOException;

    /** Returns roughly the memory that decoding takes beside the picture itself. */
    long workingBytes() throws IOException;

    /** Returns the upright picture without metadata. */
    Image decode(ReadOptions options) throws IOException;

    /** Returns how much of a wanted reduction of the sides, a power of two, it can make as it decodes. */
    default int ownReduction(int wanted) {
        return 1;
    }

    /** {@code reduction} is one that {@link #ownReduction} gave. */
    default Image decode(ReadOptions options, int reduction) throws IOException {
        return decode(options);
    }
}
