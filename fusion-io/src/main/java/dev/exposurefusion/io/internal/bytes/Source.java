package dev.exposurefusion.io.internal.bytes;

import dev.exposurefusion.api.FusionException.Reason;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The bytes of a file, an array or a stream, at any position and from any thread. */
public abstract class Source implements Closeable {
    public static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

    public static Source of(byte[] bytes) {
        return new Memory(bytes, bytes.length, null);
    }

    /** Takes from the stream only as much as is asked for. */
    public static Source of(InputStream in, Runnable checkpoint) {
        return new Memory(new byte[1 << 16], 0, new FilterInputStream(Objects.requireNonNull(in)) {
            @Override
            public int read(byte[] out, int offset, int length) throws IOException {
                checkpoint.run();
                return super.read(out, offset, length);
            }
        });
    }

    public static Source of(SeekableByteChannel channel) throws IOException {
        try {
            return new Disk(channel);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    public static Source of(Path file) throws IOException {
        if (Files.isRegularFile(file)) {
            return of(Files.newByteChannel(file));
        }
        if (Files.isDirectory(file)) {
            throw new BadFileException("it is a folder, not a picture");
        }
        InputStream pipe = Files.newInputStream(file);
        return new Memory(new byte[1 << 16], 0, pipe) {
            @Override
            public void close() throws IOException {
                pipe.close();
            }
        };
    }

    /** Returns the memory that has been taken for a stream. */
    public long bytesHeld() {
        return 0;
    }

    /** Returns how many of the bytes before {@code end} exist. */
    abstract long reach(long end) throws IOException;

    abstract void copy(long position, byte[] out, int offset, int length) throws IOException;

    public final long size() throws IOException {
        return reach(Long.MAX_VALUE);
    }

    public final boolean has(long position, long length) throws IOException {
        long end = position + length;
        return position >= 0 && length >= 0 && end >= 0 && reach(end) == end;
    }

    public final void read(long position, byte[] out, int offset, int length) throws IOException {
        if (!has(position, length)) {
            throw BadFileException.truncated();
        }
        copy(position, out, offset, length);
    }

    /** Allocates only once the bytes are known to exist. */
    public final byte[] bytes(long position, long length) throws IOException {
        if (!has(position, length)) {
            throw BadFileException.truncated();
        }
        if (length > LARGEST_ARRAY) {
            throw new BadFileException(Reason.TOO_LARGE, "it holds more than 2 GB in one piece, which cannot be read");
        }
        byte[] bytes = new byte[(int) length];
        copy(position, bytes, 0, bytes.length);
        return bytes;
    }

    public final ByteBuffer buffer(long position, long length, ByteOrder order) throws IOException {
        return ByteBuffer.wrap(bytes(position, length)).order(order);
    }

    /** Returns {@code length} bytes, or fewer at the end. */
    public final byte[] upTo(long position, int length) throws IOException {
        long available = reach(position + length) - position;
        return available <= 0 ? new byte[0] : bytes(position, available);
    }

    /** Returns the bytes from the start, for a library that wants a stream. */
    public final InputStream stream() {
        return new InputStream() {
            private long position;

            @Override
            public int read() throws IOException {
                return has(position, 1) ? bytes(position++, 1)[0] & 0xFF : -1;
            }

            @Override
            public int read(byte[] out, int offset, int length) throws IOException {
                int count = (int) (reach(position + length) - position);
                if (count <= 0) {
                    return length == 0 ? 0 : -1;
                }
                copy(position, out, offset, count);
                position += count;
                return count;
            }

            @Override
            public long skip(long count) throws IOException {
                long skipped = reach(position + Math.min(Math.max(count, 0), Long.MAX_VALUE - position)) - position;
                position += skipped;
                return skipped;
            }
        };
    }

    @Override
    public void close() throws IOException {}

    private static class Memory extends Source {
        private byte[] bytes;
        private int length;
        private @Nullable InputStream more;

        Memory(byte[] bytes, int length, @Nullable InputStream more) {
            this.bytes = bytes;
            this.length = length;
            this.more = more;
        }

        @Override
        public synchronized long bytesHeld() {
            return bytes.length;
        }

        @Override
        synchronized long reach(long end) throws IOException {
            while (more != null && length < end) {
                if (length == LARGEST_ARRAY) {
                    throw new BadFileException(Reason.TOO_LARGE, "a stream may hold 2 GB at most; read it from a file");
                }
                if (length == bytes.length) {
                    bytes = Arrays.copyOf(bytes, (int) Math.min(2L * length, LARGEST_ARRAY));
                }
                int count = more.read(bytes, length, Math.min(bytes.length - length, 1 << 16));
                if (count < 0) {
                    more = null;
                } else {
                    length += count;
                }
            }
            return Math.min(end, length);
        }

        @Override
        synchronized void copy(long position, byte[] out, int offset, int count) {
            System.arraycopy(bytes, (int) position, out, offset, count);
        }
    }

    private static final class Disk extends Source {
        /** A channel reads through a native buffer of the size that is asked for, and keeps it. */
        private static final int PIECE = 1 << 17;

        private final SeekableByteChannel channel;
        private final long size;

        Disk(SeekableByteChannel channel) throws IOException {
            this.channel = channel;
            this.size = channel.size();
        }

        @Override
        long reach(long end) {
            return Math.min(end, size);
        }

        @Override
        synchronized void copy(long position, byte[] out, int offset, int length) throws IOException {
            channel.position(position);
            for (int done = 0; done < length; ) {
                int count = channel.read(ByteBuffer.wrap(out, offset + done, Math.min(length - done, PIECE)));
                if (count < 0) {
                    throw BadFileException.truncated();
                }
                done += count;
            }
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }
}
