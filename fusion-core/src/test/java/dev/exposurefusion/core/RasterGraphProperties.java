package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Whatever graph a plugin describes, the engine must give what a plain evaluation of whole rasters gives. */
class RasterGraphProperties {
    @Property(seed = "11", tries = 400)
    void aRandomGraphEqualsAPlainEvaluation(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int threads) {
        SplittableRandom random = new SplittableRandom(seed);
        Engine engine = Execution.standard().threads(threads).newEngine();
        // Some graphs must be large enough to be cut into bands.
        boolean large = random.nextInt(6) == 0;
        int width = large ? 300 : 1 + random.nextInt(4);
        List<Node> nodes = new ArrayList<>();
        for (int count = 2 + random.nextInt(8); nodes.size() < count; ) {
            Node node = node(nodes, width, 1 + random.nextInt(large ? 500 : 24), random);
            nodes.add(node);
            if (random.nextInt(6) == 0) {
                engine.store(node.raster);
            }
        }
        Node last = nodes.get(nodes.size() - 1);
        assertThat(scanned(engine, last.raster)).isDeepEqualTo(last.samples);
        List<Node> some = nodes.stream().filter(node -> random.nextBoolean()).toList();
        List<Raster> stored =
                engine.store(some.stream().map(node -> node.raster).toList());
        for (int i = 0; i < some.size(); i++) {
            assertThat(scanned(engine, stored.get(i))).isDeepEqualTo(some.get(i).samples);
        }
    }

    /** Reads up to three earlier nodes, each through a window of any size and offset, also beyond the picture. */
    private static Node node(List<Node> earlier, int width, int anyHeight, SplittableRandom random) {
        List<Node> sources = earlier.isEmpty()
                ? List.of()
                : random.ints(random.nextInt(4), 0, earlier.size())
                        .mapToObj(earlier::get)
                        .toList();
        int height = sources.isEmpty() || random.nextBoolean()
                ? anyHeight
                : sources.get(0).raster.height();
        List<Raster.Input> inputs = new ArrayList<>();
        for (Node source : sources) {
            int offset = random.nextInt(-5, 6);
            int span = random.nextInt(5);
            IntUnaryOperator first = y -> y * source.raster.height() / height + offset;
            inputs.add(new Raster.Input(source.raster, first, y -> first.applyAsInt(y) + span));
        }
        int channels = 1 + random.nextInt(2);
        int salt = random.nextInt(1000);
        float[][][] samples = new float[channels][height][width];
        for (int i = 0; i < channels * height; i++) {
            fill(
                    inputs,
                    (input, c, y) -> {
                        float[][] plane = sources.get(input).samples[c];
                        return plane[Filters.mirror(y, plane.length)];
                    },
                    salt,
                    i % channels,
                    i / channels,
                    samples[i % channels][i / channels]);
        }
        return new Node(
                Raster.compute(width, height, channels, inputs, rows -> {
                    for (int c = 0; c < channels; c++) {
                        fill(
                                inputs,
                                (input, channel, y) -> rows.in(inputs.get(input).raster(), channel, y),
                                salt,
                                c,
                                rows.y(),
                                rows.out(c));
                    }
                }),
                samples);
    }

    /** A hash of all that is read, in whole numbers, so that any wrong row shows. */
    private static void fill(List<Raster.Input> inputs, Reader reader, int salt, int channel, int y, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = (salt + 7 * x + 13 * y + 101 * channel) % 1009;
        }
        for (int i = 0; i < inputs.size(); i++) {
            Raster.Input input = inputs.get(i);
            for (int row = input.firstRow().applyAsInt(y);
                    row <= input.lastRow().applyAsInt(y);
                    row++) {
                float[] in = reader.row(i, channel % input.raster().channels(), row);
                for (int x = 0; x < out.length; x++) {
                    out[x] = (31 * (int) out[x] + (int) in[x]) % 1009;
                }
            }
        }
    }

    private static float[][][] scanned(Engine engine, Raster raster) {
        float[][][] samples = new float[raster.channels()][raster.height()][];
        engine.<Engine.RowVisitor>scan(raster, () -> (y, channels) -> {
            for (int c = 0; c < channels.length; c++) {
                assertThat(samples[c][y]).as("a row is shown once").isNull();
                samples[c][y] = channels[c].clone();
            }
        });
        return samples;
    }

    private interface Reader {
        float[] row(int input, int channel, int y);
    }

    private static final class Node {
        private final Raster raster;
        private final float[][][] samples;

        Node(Raster raster, float[][][] samples) {
            this.raster = raster;
            this.samples = samples;
        }
    }
}
