package dev.exposurefusion.io.internal.bytes;

import dev.exposurefusion.api.FusionException.Reason;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The bytes of a file, an array or a stream, at any position and from any thread. */
public abstract class SeekableInput implements Closeable {
    public static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

    public static SeekableInput of(byte[] bytes) {
        return new InMemory(bytes, null, () -> {});
    }

    /** Buffers the stream, reading only as far as needed. {@code checkCancelled} runs before each read. */
    public static SeekableInput of(InputStream in, Runnable checkCancelled) {
        return new InMemory(new byte[1 << 16], Objects.requireNonNull(in), checkCancelled);
    }

    public static SeekableInput of(SeekableByteChannel channel) throws IOException {
        try {
            return new FromChannel(channel);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    public static SeekableInput of(Path file) throws IOException {
        if (Files.isRegularFile(file)) {
            return of(Files.newByteChannel(file));
        }
        if (Files.isDirectory(file)) {
            throw new BadFileException("it is a folder, not a picture");
        }
        InputStream pipe = Files.newInputStream(file);
        return new InMemory(new byte[1 << 16], pipe, () -> {}) {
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
    abstract long lengthUpTo(long end) throws IOException;

    abstract void copy(long position, byte[] out, int offset, int length) throws IOException;

    public final long size() throws IOException {
        return lengthUpTo(Long.MAX_VALUE);
    }

    public final boolean has(long position, long length) throws IOException {
        long end = position + length;
        return position >= 0 && length >= 0 && end >= 0 && lengthUpTo(end) == end;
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
        long count = lengthUpTo(position + length) - position;
        return count <= 0 ? new byte[0] : bytes(position, count);
    }

    /** Returns up to {@code length} bytes as ISO 8859-1 text, for matching signatures and headers. */
    public final String text(long position, int length) throws IOException {
        return new String(upTo(position, length), StandardCharsets.ISO_8859_1);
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
                int count = (int) (lengthUpTo(position + length) - position);
                if (count <= 0) {
                    return length == 0 ? 0 : -1;
                }
                copy(position, out, offset, count);
                position += count;
                return count;
            }

            @Override
            public long skip(long count) throws IOException {
                long skipped =
                        lengthUpTo(position + Math.min(Math.max(count, 0), Long.MAX_VALUE - position)) - position;
                position += skipped;
                return skipped;
            }
        };
    }

    @Override
    public void close() throws IOException {}

    private static class InMemory extends SeekableInput {
        private final Runnable checkCancelled;
        private byte[] bytes;
        private int length;
        private @Nullable InputStream unread;

        InMemory(byte[] bytes, @Nullable InputStream unread, Runnable checkCancelled) {
            this.bytes = bytes;
            this.length = unread == null ? bytes.length : 0;
            this.unread = unread;
            this.checkCancelled = checkCancelled;
        }

        @Override
        public synchronized long bytesHeld() {
            return bytes.length;
        }

        @Override
        synchronized long lengthUpTo(long end) throws IOException {
            while (unread != null && length < end) {
                if (length == LARGEST_ARRAY) {
                    throw new BadFileException(Reason.TOO_LARGE, "a stream may hold 2 GB at most")
                            .advising("Read it from a Path.");
                }
                if (length == bytes.length) {
                    bytes = Arrays.copyOf(bytes, (int) Math.min(2L * length, LARGEST_ARRAY));
                }
                checkCancelled.run();
                int count = unread.read(bytes, length, Math.min(bytes.length - length, 1 << 16));
                if (count < 0) {
                    unread = null;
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

    private static final class FromChannel extends SeekableInput {
        /** Limits each read, because a channel allocates and keeps a native buffer of the requested size. */
        private static final int PIECE = 1 << 17;

        private final SeekableByteChannel channel;
        private final long size;

        FromChannel(SeekableByteChannel channel) throws IOException {
            this.channel = channel;
            this.size = channel.size();
        }

        @Override
        long lengthUpTo(long end) {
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
