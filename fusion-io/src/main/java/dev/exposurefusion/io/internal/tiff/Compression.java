package dev.exposurefusion.io.internal.tiff;

import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.ByteReader;
import dev.exposurefusion.io.internal.bytes.Inflation;
import dev.exposurefusion.io.internal.files.Advice;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** The ways a strip or tile can be compressed, each with the most that it can shrink one. */
enum Compression {
    NONE(1),
    PACKBITS(64),
    DEFLATE(Inflation.BEST_RATIO),
    LZW(2560),
    JPEG(2048),
    ZSTANDARD(1 << 15);

    final int bestRatio;

    Compression(int bestRatio) {
        this.bestRatio = bestRatio;
    }

    /** The rows of one strip or tile, one after another. */
    interface Rows extends AutoCloseable {
        void read(byte[] row) throws IOException;

        /** Verifies the checksum, if there is one. */
        default void finish(Execution execution) throws IOException {}

        @Override
        default void close() {}
    }

    static Compression of(int number, String name) throws BadFileException {
        return switch (number) {
            case 1 -> NONE;
            case 5 -> LZW;
            case 7 -> JPEG;
            case 8, 32946 -> DEFLATE;
            case 32773 -> PACKBITS;
            case 2, 3, 4 -> throw Advice.unsupported("TIFF files with fax compression", name);
            case 6 -> throw Advice.unsupported("TIFF files with the old kind of JPEG compression", name);
            case 50000 -> ZSTANDARD;
            default -> throw Advice.unsupported("TIFF files with compression " + number, name);
        };
    }

    static Rows inflate(ByteReader in) {
        Inflation inflation = new Inflation(in::readSome);
        return new Rows() {
            @Override
            public void read(byte[] row) throws IOException {
                inflation.read(row, 0, row.length);
            }

            @Override
            public void finish(Execution execution) throws IOException {
                inflation.finish(execution);
            }

            @Override
            public void close() {
                inflation.close();
            }
        };
    }

    static Rows unzstd(byte[] data) {
        InputStream in = new ZstdInputStream(new ByteArrayInputStream(data));
        return row -> {
            try {
                if (in.readNBytes(row, 0, row.length) == row.length) {
                    return;
                }
            } catch (IOException | RuntimeException damaged) {
                // The library has no one exception for bad data; the message below serves for all.
            }
            throw BadFileException.corrupt("its compressed data is damaged");
        };
    }

    static Rows unpackBits(ByteReader in) {
        return new Rows() {
            private int left;
            private int repeated;

            @Override
            public void read(byte[] row) throws IOException {
                for (int x = 0; x < row.length; ) {
                    while (left == 0) {
                        int code = (byte) in.read();
                        left = code == -128 ? 0 : Math.abs(code) + 1;
                        repeated = code < 0 && left > 0 ? in.read() : -1;
                    }
                    int count = Math.min(left, row.length - x);
                    if (repeated < 0) {
                        in.read(row, x, count);
                    } else {
                        Arrays.fill(row, x, x + count, (byte) repeated);
                    }
                    x += count;
                    left -= count;
                }
            }
        };
    }
}
