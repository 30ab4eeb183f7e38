package dev.exposurefusion.core.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VectorKernelsTest {
    private static final float[] WILD = {
        Float.NaN, -0f, -3, 1.002f, 7e9f, 0.5f, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, 0.1f
    };

    @Test
    void theVectorApiGivesTheSameSamples(@TempDir Path folder) throws Exception {
        ProcessBuilder java =
                Outside.java("--add-modules=jdk.incubator.vector", Digest.class).directory(folder.toFile());
        java.command().add(1, "-Xlog:class+load:file=classes");

        String digest = new String(java.start().getInputStream().readAllBytes(), UTF_8);

        assertThat(Files.readString(folder.resolve("classes"))).contains(".VectorByteRows ", ".VectorPyramidRows ");
        assertThat(PyramidRows.fastest()).isExactlyInstanceOf(PyramidRows.class);
        assertThat(digest).isEqualTo(Digest.ofAllWidths());
    }

    static final class Digest {
        private Digest() {}

        public static void main(String[] args) {
            System.out.print(ofAllWidths());
        }

        /** Every remainder of a vector's length, and then enough work for the kernels to be compiled. */
        static String ofAllWidths() {
            return IntStream.concat(IntStream.rangeClosed(1, 70), IntStream.of(9001, 9002))
                    .mapToObj(Digest::of)
                    .toList()
                    .toString();
        }

        private static List<Integer> of(int width) {
            List<Image> frames = IntStream.range(0, 2)
                    .mapToObj(k -> Pictures.draw(
                            width,
                            40,
                            3,
                            SampleType.UINT8,
                            (c, x, y) -> x % 5 == 0 ? WILD[(x + y) % WILD.length] : Pictures.noise(c + 3 * k, x, y)))
                    .toList();
            return List.of(
                    hash(frames.get(0)),
                    hash(Fusion.method("mertens").sampleType(SampleType.FLOAT32).fuse(frames)));
        }

        private static int hash(Image image) {
            float[] row = new float[image.width()];
            int hash = 0;
            for (int y = 0; y < image.height(); y++) {
                image.readRow(y % 3, y, row);
                hash = 31 * hash + Arrays.hashCode(row);
            }
            return hash;
        }
    }
}
