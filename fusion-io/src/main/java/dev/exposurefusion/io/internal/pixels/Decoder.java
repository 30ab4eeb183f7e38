package dev.exposurefusion.io.internal.pixels;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import java.io.IOException;
import java.util.List;

/** Decodes one picture of a file. */
public abstract class Decoder {
    protected final SeekableInput source;

    /** Set by the subclass's constructor, unless the subclass overrides {@link #header()} to read it on demand. */
    @SuppressWarnings("NullAway.Init")
    protected Header header;

    protected Decoder(SeekableInput source) {
        this.source = source;
    }

    public Header header() throws IOException {
        return header;
    }

    /** Throws if the options or the machine do not allow this kind of file to be read. */
    public void checkAllowed(ReadOptions options) throws IOException {}

    /** Returns a decoder for each picture of a stack, but stops counting once there are more than {@code most}. */
    public List<Decoder> pages(int most) throws IOException {
        return List.of(this);
    }

    /** Throws if the file is too short for the size that it states. It allocates nothing in proportion to that size. */
    public abstract void checkLength() throws IOException;

    /** Returns roughly the memory that decoding takes beside the picture itself. */
    public long workingBytes() throws IOException {
        return 0;
    }

    /** Returns the part of a wanted reduction factor, a power of two, that it can apply while decoding. */
    public int ownReduction(int wanted) {
        return 1;
    }

    /** Returns the upright picture without metadata. {@code reduction} is 1, or what {@link #ownReduction} returned. */
    public abstract Image decode(ReadOptions options, int reduction) throws IOException;
}
