package dev.exposurefusion.io.internal.bytes;

import dev.exposurefusion.core.Execution;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** A zlib stream whose checksum is verified. */
public final class Inflation implements AutoCloseable {
    /** The most that Deflate can shrink anything. */
    public static final int BEST_RATIO = 1032;

    private final Inflater inflater = new Inflater();
    private final Feed feed;

    /** Gives the next compressed bytes, or throws if there are none. */
    public interface Feed {
        ByteBuffer next() throws IOException;
    }

    public Inflation(Feed feed) {
        this.feed = feed;
    }

    public void read(byte[] out, int offset, int length) throws IOException {
        if (readUpTo(out, offset, length) < length) {
            throw BadFileException.corrupt("its compressed data ends too soon");
        }
    }

    /** Returns the count, which is less than {@code length} only at the end of the stream. */
    public int readUpTo(byte[] out, int offset, int length) throws IOException {
        int done = 0;
        try {
            while (done < length && !inflater.finished()) {
                int count = inflater.inflate(out, offset + done, length - done);
                done += count;
                if (inflater.needsDictionary()) {
                    throw new DataFormatException();
                } else if (count == 0 && !inflater.finished() && inflater.needsInput()) {
                    inflater.setInput(feed.next());
                }
            }
        } catch (DataFormatException e) {
            throw BadFileException.corrupt("its compressed data is damaged");
        }
        return done;
    }

    /** Reads on to the checksum, through any padding. */
    public void finish(Execution execution) throws IOException {
        byte[] rest = new byte[256];
        while (readUpTo(rest, 0, rest.length) > 0) {
            execution.checkCancelled();
        }
    }

    @Override
    public void close() {
        inflater.end();
    }
}
