package dev.exposurefusion.io.internal.tiff;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.ByteReader;
import dev.exposurefusion.io.internal.bytes.Decompressor;
import dev.exposurefusion.io.internal.bytes.ZlibDecompressor;
import dev.exposurefusion.io.internal.files.UnsupportedFiles;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** The compression schemes of strips and tiles, each with its highest possible ratio. */
enum Compression {
    NONE(1),
    PACKBITS(64),
    DEFLATE(ZlibDecompressor.BEST_RATIO),
    LZW(2560),
    JPEG(2048),
    ZSTANDARD(1 << 15);

    final int bestRatio;

    Compression(int bestRatio) {
        this.bestRatio = bestRatio;
    }

    static Compression of(int number, String name) throws BadFileException {
        return switch (number) {
            case 1 -> NONE;
            case 5 -> LZW;
            case 7 -> JPEG;
            case 8, 32946 -> DEFLATE;
            case 32773 -> PACKBITS;
            case 2, 3, 4 -> throw UnsupportedFiles.unsupported("TIFF files with fax compression", name);
            case 6 -> throw UnsupportedFiles.unsupported("TIFF files with the old kind of JPEG compression", name);
            case 50000 -> ZSTANDARD;
            default -> throw UnsupportedFiles.unsupported("TIFF files with compression " + number, name);
        };
    }

    static Decompressor unzstd(byte[] data) {
        InputStream in = new ZstdInputStream(new ByteArrayInputStream(data));
        return row -> {
            try {
                if (in.readNBytes(row, 0, row.length) == row.length) {
                    return;
                }
            } catch (IOException | RuntimeException damaged) {
                // The library throws various exceptions for bad data. All get the message below.
            }
            throw BadFileException.corrupt("its compressed data is damaged");
        };
    }

    static Decompressor unpackBits(ByteReader in) {
        return new Decompressor() {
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
