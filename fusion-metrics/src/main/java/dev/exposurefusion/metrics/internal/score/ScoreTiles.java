package dev.exposurefusion.metrics.internal.score;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Runs a {@link LocalScore} over planes in tiles of a fixed size, so that sums do not depend on the threads. */
public final class ScoreTiles {
    private static final int WIDEST = 512;
    private static final int TALLEST = 256;

    private final List<GreyPlane> planes;
    private final int margin;
    private final IntFunction<LocalScore> scorers;
    private final int width;
    private final int height;

    /** {@code scorers} makes a scorer for a strip of a given width, which reads {@code margin} pixels each way. */
    public ScoreTiles(List<GreyPlane> planes, int margin, IntFunction<LocalScore> scorers) {
        this.planes = planes;
        this.margin = margin;
        this.scorers = scorers;
        this.width = planes.get(0).width();
        this.height = planes.get(0).height();
    }

    /** Returns the mean over the judged pixels at least {@code border} from the edges; 0 if there are none. */
    public double mean(int border, Engine engine) {
        List<Tile> tiles = tiles(border);
        double[] sums = new double[tiles.size()];
        long[] counts = new long[tiles.size()];
        engine.parallel(
                tiles.size(),
                t -> run(tiles.get(t), (y, values) -> {
                    double sum = 0;
                    int count = 0;
                    for (double value : values) {
                        if (!Double.isNaN(value)) {
                            sum += value;
                            count++;
                        }
                    }
                    sums[t] += sum;
                    counts[t] += count;
                }));
        return Arrays.stream(sums).sum() / Math.max(1, Arrays.stream(counts).sum());
    }

    /** Returns every pixel's value, with 0 for those not judged. */
    public Image map(Engine engine) {
        List<Tile> tiles = tiles(0);
        Image.Builder map = Image.builder(width, height, 1, SampleType.FLOAT32);
        engine.parallel(
                tiles.size(),
                t -> run(tiles.get(t), (y, values) -> {
                    for (int x = 0; x < values.length; x++) {
                        map.setSample(0, tiles.get(t).left + x, y, Double.isNaN(values[x]) ? 0 : (float) values[x]);
                    }
                }));
        return map.build();
    }

    private List<Tile> tiles(int border) {
        long columns = width - 2L * border;
        long rows = height - 2L * border;
        long across = (columns + WIDEST - 1) / WIDEST;
        long down = (rows + TALLEST - 1) / TALLEST;
        List<Tile> tiles = new ArrayList<>();
        for (int j = 0; j < down; j++) {
            for (int i = 0; i < across; i++) {
                tiles.add(new Tile(
                        border + (int) (columns * i / across),
                        border + (int) (columns * (i + 1) / across),
                        border + (int) (rows * j / down),
                        border + (int) (rows * (j + 1) / down)));
            }
        }
        return tiles;
    }

    private void run(Tile tile, ScoreSink sink) {
        double[] out = new double[tile.right - tile.left];
        LocalScore scorer = scorers.apply(out.length);
        double[][][] window = new double[planes.size()][2 * margin + 1][out.length + 2 * margin];
        float[] scratch = new float[out.length + 2 * margin];
        for (int y = tile.top - 2 * margin; y < tile.bottom; y++) {
            for (int p = 0; p < window.length; p++) {
                double[] recycled = window[p][0];
                System.arraycopy(window[p], 1, window[p], 0, 2 * margin);
                window[p][2 * margin] = recycled;
                planes.get(p).read(tile.left - margin, y + margin, recycled, scratch);
            }
            if (y >= tile.top) {
                scorer.scoreRow(window, out);
                sink.accept(y, out);
            }
        }
    }

    private interface ScoreSink {
        void accept(int y, double[] values);
    }

    private record Tile(int left, int right, int top, int bottom) {}
}
