package dev.exposurefusion.detail.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;

/** The solver takes a short cut through the 2 x 2 tensor at most pixels. Here every pixel gets the whole decomposition. */
class EjmlSolverProperties {
    private static final int WIDTH = 16;
    private static final int HEIGHT = 8;

    /** Two roundings of a float. */
    private static final double PRECISION = 2e-7;

    enum Gradients {
        ANY,
        /** One edge in all frames, so that the smaller value is lost in the larger's rounding. */
        PARALLEL,
        /** Two frames at right angles and of nearly one length, on both sides of where the short cut gives up. */
        NEARLY_TIED,
        /** Flat and clipped places give exact zeros, and exact ties. */
        WHOLE_NUMBERS
    }

    @Property(seed = "1", tries = 200)
    void agreesWithTheFullDecompositionAtEveryPixel(
            @ForAll @IntRange(min = 1, max = 6) int frames, @ForAll Gradients kind, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<float[][]> matrices = Stream.generate(() -> matrix(frames, kind, random))
                .limit(WIDTH * HEIGHT)
                .toList();
        Raster singular = new EjmlSolver()
                .singularValues(IntStream.range(0, frames)
                        .mapToObj(frame -> gradients(matrices, frame))
                        .toList());
        Engine engine = Execution.standard().threads(1).newEngine();
        List<Image> found = IntStream.range(0, 4)
                .mapToObj(c -> engine.render(singular.channel(c), SampleType.FLOAT32))
                .toList();
        for (int i = 0; i < matrices.size(); i++) {
            int pixel = i;
            requireDecomposition(
                    matrices.get(i),
                    found.stream()
                            .mapToDouble(plane -> plane.sample(0, pixel % WIDTH, pixel / WIDTH))
                            .toArray());
        }
    }

    private static void requireDecomposition(float[][] rows, double[] found) {
        DMatrixRMaj matrix = new DMatrixRMaj(Math.max(rows.length, 2), 2);
        for (int i = 0; i < 2 * rows.length; i++) {
            matrix.set(i, rows[i / 2][i % 2]);
        }
        DGrowArray values = new DGrowArray();
        DMatrixRMaj vectors = new DMatrixRMaj(1, 1);
        assertThat(SingularOps_DDRM.svd(matrix, new DMatrixRMaj(1, 1), values, vectors))
                .isTrue();
        double larger = values.get(0);
        assertThat(found[0]).isCloseTo(larger, within(PRECISION * larger));
        assertThat(found[1]).isCloseTo(values.get(1), within(PRECISION * larger));
        assertThat(Math.hypot(found[2], found[3])).isCloseTo(1, within(PRECISION));
        // The sine of the angle between the vectors. In an exact tie any direction is right, but EJML's is promised.
        assertThat(found[2] * vectors.get(0, 1) - found[3] * vectors.get(0, 0)).isCloseTo(0, within(PRECISION));
    }

    private static float[][] matrix(int frames, Gradients kind, SplittableRandom random) {
        double scale = Math.pow(10, random.nextDouble(-9, 1));
        double angle = random.nextDouble(2 * Math.PI);
        double gap = Math.pow(10, random.nextDouble(-9, -3));
        float[][] rows = new float[frames][];
        for (int i = 0; i < frames; i++) {
            rows[i] = switch (kind) {
                case ANY -> polar(scale * random.nextDouble(), random.nextDouble(2 * Math.PI));
                case PARALLEL -> polar(scale * random.nextDouble(-1, 1), angle);
                case NEARLY_TIED -> polar(i < 2 ? scale * (1 + i * gap) : 0, angle + i * Math.PI / 2);
                case WHOLE_NUMBERS -> new float[] {random.nextInt(-1, 2), random.nextInt(-1, 2)};
            };
        }
        return rows;
    }

    private static float[] polar(double length, double angle) {
        return new float[] {(float) (length * Math.cos(angle)), (float) (length * Math.sin(angle))};
    }

    private static Raster gradients(List<float[][]> matrices, int frame) {
        return Raster.compute(WIDTH, HEIGHT, 2, List.of(), rows -> {
            for (int i = 0; i < 2 * WIDTH; i++) {
                rows.out(i % 2)[i / 2] = matrices.get(rows.y() * WIDTH + i / 2)[frame][i % 2];
            }
        });
    }
}
