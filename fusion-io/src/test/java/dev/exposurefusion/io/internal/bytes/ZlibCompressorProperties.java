package dev.exposurefusion.io.internal.bytes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class ZlibCompressorProperties {
    /** Small spreads make some bytes very rare, and so their codes as long as may be. */
    private static byte[] grain(int count, double spread, long seed) {
        Random random = new Random(seed);
        byte[] data = new byte[count];
        for (int i = 0; i < count; i++) {
            data[i] = (byte) (int) (spread * Math.log(random.nextDouble()));
        }
        return data;
    }

    @Property(seed = "5", tries = 60)
    void zlibReadsWholeStreamsAndJoinedPieces(
            @ForAll @IntRange(min = 30_000, max = 300_000) int count,
            @ForAll @DoubleRange(min = 0.1, max = 12) double octaves,
            @ForAll boolean wrapped)
            throws IOException {
        byte[] data = grain(count, Math.pow(2, octaves - 1), count);
        int pieces = wrapped ? 1 : 2;
        ZlibCompressor deflation = new ZlibCompressor(wrapped);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        ByteArrayOutputStream given = new ByteArrayOutputStream();
        for (int piece = 1; piece <= pieces; piece++) {
            ByteBuffer compressed = deflation.compress(data, count, piece == pieces);
            stream.write(compressed.array(), compressed.arrayOffset(), compressed.limit());
            given.write(data);
        }

        byte[] read = new InflaterInputStream(new ByteArrayInputStream(stream.toByteArray()), new Inflater(!wrapped))
                .readAllBytes();

        assertThat(Arrays.mismatch(read, given.toByteArray())).isEqualTo(-1);
    }

    @Example
    void grainTakesItsEntropyAndRepeatsFarLess() {
        ZlibCompressor deflation = new ZlibCompressor(true);
        byte[] data = grain(ZlibCompressor.PIECE, 8, 1);

        int length = deflation.compress(data, data.length, true).limit();
        // The entropy of an exponential distribution.
        assertThat(8.0 * length / data.length).isLessThan(0.06 + Math.log(8 * Math.E) / Math.log(2));

        for (int i = 40; i < data.length; i++) {
            data[i] = data[i - 40];
        }

        assertThat(deflation.compress(data, data.length, true).limit()).isLessThan(data.length / 50);
    }
}
