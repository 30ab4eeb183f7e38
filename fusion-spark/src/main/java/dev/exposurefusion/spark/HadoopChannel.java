package dev.exposurefusion.spark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** A Hadoop file that is read in place. After a failed read it is opened anew. */
final class HadoopChannel implements SeekableByteChannel {
    private final FileSystem files;
    private final Path file;
    private final long size;
    private @Nullable FSDataInputStream stream;
    private long position;
    private boolean open = true;

    HadoopChannel(FileSystem files, Path file) throws IOException {
        this.files = files;
        this.file = file;
        this.size = Retry.of(() -> files.getFileStatus(file).getLen());
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        if (position >= size) {
            return -1;
        }
        byte[] bytes = new byte[target.remaining()];
        int count = Retry.of(() -> readInto(bytes));
        if (count > 0) {
            target.put(bytes, 0, count);
            position += count;
        }
        return count;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long newPosition) {
        position = newPosition;
        return this;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long newSize) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() {
        open = false;
        IOUtils.closeStream(stream);
    }

    private int readInto(byte[] bytes) throws IOException {
        try {
            if (stream == null) {
                stream = files.open(file);
            }
            stream.seek(position);
            return stream.read(bytes, 0, bytes.length);
        } catch (IOException failure) {
            IOUtils.closeStream(stream);
            stream = null;
            throw failure;
        }
    }
}
