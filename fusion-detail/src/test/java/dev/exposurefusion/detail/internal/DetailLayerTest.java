package dev.exposurefusion.detail.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class DetailLayerTest {
    private static final int WIDTH = 24;
    private static final int HEIGHT = 19;

    private final Engine engine = Execution.standard().newEngine();

    @Test
    void theSeparableSolveFollowsTheExactSolutionOfEquation16() {
        SplittableRandom random = new SplittableRandom(1);
        Image.Builder picture = Image.builder(WIDTH, HEIGHT, 1, SampleType.FLOAT32);
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            picture.setSample(
                    0, i % WIDTH, i / WIDTH, (float) ((i % WIDTH < 10 ? 0.2 : 0.6) + 0.1 * random.nextDouble()));
        }
        Frame frame = Frame.of(0, "step", Raster.of(picture.build()));
        for (Solver solver : List.of(new EjmlSolver(), new DirectSolver())) {
            Raster field = DetailField.of(List.of(frame), frame.luma(), solver);
            double[] exact = exactSolution(samples(field.channel(0)), samples(field.channel(1)));
            double[] separable = samples(DetailLayer.solve(field, solver, engine));
            assertThat(dot(exact, separable) / Math.sqrt(dot(exact, exact) * dot(separable, separable)))
                    .isGreaterThan(0.99);
            assertThat(Math.sqrt(dot(separable, separable) / dot(exact, exact))).isCloseTo(1, within(0.2));
        }
    }

    private static double[] exactSolution(double[] across, double[] down) {
        int pixels = WIDTH * HEIGHT;
        DMatrixRMaj matrix = CommonOps_DDRM.identity(pixels);
        DMatrixRMaj given = new DMatrixRMaj(pixels, 1);
        for (int i = 0; i < pixels; i++) {
            if (i % WIDTH < WIDTH - 1) {
                link(matrix, given, i, i + 1, across[i]);
            }
            if (i + WIDTH < pixels) {
                link(matrix, given, i, i + WIDTH, down[i]);
            }
        }
        DMatrixRMaj solution = new DMatrixRMaj(pixels, 1);
        assertThat(CommonOps_DDRM.solve(matrix, given, solution)).isTrue();
        return solution.data;
    }

    private static void link(DMatrixRMaj matrix, DMatrixRMaj given, int from, int to, double gradient) {
        double weight = 1 / (Math.pow(Math.abs(gradient), 0.75) + 1e-4) / 32;
        matrix.add(from, from, weight);
        matrix.add(to, to, weight);
        matrix.add(from, to, -weight);
        matrix.add(to, from, -weight);
        given.add(from, 0, -weight * gradient);
        given.add(to, 0, weight * gradient);
    }

    private double[] samples(Raster raster) {
        Image image = engine.render(raster, SampleType.FLOAT32);
        return IntStream.range(0, WIDTH * HEIGHT)
                .mapToDouble(i -> image.sample(0, i % WIDTH, i / WIDTH))
                .toArray();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
