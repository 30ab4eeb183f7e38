package dev.exposurefusion.io.internal.bytes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class DeflationProperties {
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
        Deflation deflation = new Deflation(wrapped);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        ByteArrayOutputStream given = new ByteArrayOutputStream();
        for (int piece = 1; piece <= pieces; piece++) {
            deflation.compress(data, count, piece == pieces);
            stream.write(deflation.bytes(), 0, deflation.length());
            given.write(data);
        }

        byte[] read = new InflaterInputStream(new ByteArrayInputStream(stream.toByteArray()), new Inflater(!wrapped))
                .readAllBytes();

        assertThat(Arrays.mismatch(read, given.toByteArray())).isEqualTo(-1);
    }

    @Example
    void grainTakesItsEntropyAndRepeatsFarLess() {
        Deflation deflation = new Deflation(true);
        byte[] data = grain(Deflation.PIECE, 8, 1);

        deflation.compress(data, data.length, true);
        // The entropy of an exponential distribution.
        assertThat(8.0 * deflation.length() / data.length).isLessThan(0.06 + Math.log(8 * Math.E) / Math.log(2));

        for (int i = 40; i < data.length; i++) {
            data[i] = data[i - 40];
        }
        deflation.compress(data, data.length, true);
        assertThat(deflation.length()).isLessThan(data.length / 50);
    }
}
