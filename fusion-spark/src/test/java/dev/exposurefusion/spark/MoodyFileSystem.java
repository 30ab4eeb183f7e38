package dev.exposurefusion.spark;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The local disk with the habits of an object store: connections drop, and a rename onto a file throws. */
public final class MoodyFileSystem extends RawLocalFileSystem {
    static final AtomicInteger FAILURES_LEFT = new AtomicInteger();
    static final AtomicLong BYTES_READ = new AtomicLong();

    @Override
    public FSDataInputStream open(Path file, int bufferSize) throws IOException {
        FSDataInputStream in = super.open(file, bufferSize);
        return new FSDataInputStream(new FSInputStream() {
            @Override
            public int read() {
                throw new UnsupportedOperationException("a byte at a time is too slow for a store");
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = in.read(bytes, offset, length);
                if (getPos() > 1000) {
                    perhapsFail();
                }
                BYTES_READ.addAndGet(count);
                return count;
            }

            @Override
            public void seek(long position) throws IOException {
                in.seek(position);
            }

            @Override
            public long getPos() throws IOException {
                return in.getPos();
            }

            @Override
            public boolean seekToNewSource(long position) {
                return false;
            }

            @Override
            public void close() throws IOException {
                in.close();
            }
        });
    }

    @Override
    public FSDataOutputStream create(Path file, boolean overwrite) throws IOException {
        return new FSDataOutputStream(
                new FilterOutputStream(super.create(file, overwrite)) {
                    @Override
                    public void write(byte[] bytes, int offset, int length) throws IOException {
                        out.write(bytes, offset, length);
                        perhapsFail();
                    }
                },
                null);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        if (exists(to)) {
            throw new FileAlreadyExistsException(to.toString());
        }
        return super.rename(from, to);
    }

    private static void perhapsFail() throws IOException {
        if (FAILURES_LEFT.getAndDecrement() > 0) {
            throw new IOException("Connection reset");
        }
    }
}
