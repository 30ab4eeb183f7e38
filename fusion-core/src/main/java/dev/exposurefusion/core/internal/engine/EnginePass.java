package dev.exposurefusion.core.internal.engine;

import dev.exposurefusion.api.plugin.Raster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/** One run through a graph of rasters, cut into horizontal bands that share nothing. */
final class EnginePass {
    private static final int MOST_BANDS_A_THREAD = 6;
    private static final int STEPS_A_REPORT = 8;
    /** The share of rows that may be computed twice so that threads finish together. */
    private static final double AFFORDABLE_OVERLAP = 0.05;
    /** Below this, waking a thread costs more than it saves. */
    private static final long LEAST_SAMPLES_A_BAND = 100_000;

    private final List<Raster> targets;
    private final IdentityHashMap<Raster, Node> nodes = new IdentityHashMap<>();
    private final List<Node> inputsFirst = new ArrayList<>();
    private final IntUnaryOperator rowsWanted;
    private final int top;
    private long samples;
    private long largest;

    /** The heights of the tallest target, and of the tallest raster. */
    private int tallest = 1;

    private int tallestOfAll = 1;

    /** The rasters with fewer samples than they read, and how far above itself any of them reads. */
    private final List<Node> reductions = new ArrayList<>();

    private double longestTrail;

    /** {@code stored} gives the stand-in for a raster that need not be computed again, or else the raster itself. */
    EnginePass(List<Raster> targets, UnaryOperator<Raster> stored) {
        this(targets, 0, height -> height, stored);
    }

    /** A pass for only some rows of one raster. */
    EnginePass(Raster target, int top, int rows, UnaryOperator<Raster> stored) {
        this(List.of(target), top, height -> rows, stored);
    }

    private EnginePass(List<Raster> targets, int top, IntUnaryOperator rowsWanted, UnaryOperator<Raster> stored) {
        this.targets = targets;
        this.top = top;
        this.rowsWanted = rowsWanted;
        for (Raster target : targets) {
            visit(target, stored);
            tallest = Math.max(tallest, target.height());
        }
    }

    long largestRasterPixels() {
        return largest;
    }

    int bands(int threads) {
        double share = (double) rowsWanted.applyAsInt(tallest) / tallest;
        double overlap = Math.max(overlap() / share, 1e-9);
        int rounds = threads == 1
                ? 1
                : (int) Math.max(1, Math.min(MOST_BANDS_A_THREAD, AFFORDABLE_OVERLAP / overlap / threads));
        long worthwhile = Math.min((long) (1 / overlap), samples / LEAST_SAMPLES_A_BAND);
        return (int) Math.max(
                1, Math.min(Math.min((long) threads * rounds, worthwhile), rowsWanted.applyAsInt(tallest)));
    }

    /** Returns the share of the work that each cut repeats. Small rasters reach far beyond a band, but cost little. */
    private double overlap() {
        double[] reach = new double[inputsFirst.size()];
        double repeated = 0;
        for (int i = reach.length - 1; i >= 0; i--) {
            Raster raster = inputsFirst.get(i).raster;
            repeated += Math.min(reach[i], 1) * samples(raster);
            for (Raster.Input input : raster.inputs()) {
                int source = node(input.raster()).index;
                reach[source] = Math.max(reach[source], reach[i] + lead(raster, input) + trail(raster, input));
            }
        }
        return repeated / samples;
    }

    private static double lead(Raster raster, Raster.Input input) {
        int middle = raster.height() / 2;
        return (input.lastRow().applyAsInt(middle) + 1.0) / input.raster().height() - (middle + 1.0) / raster.height();
    }

    private static double trail(Raster raster, Raster.Input input) {
        int middle = raster.height() / 2;
        return (double) middle / raster.height()
                - (double) input.firstRow().applyAsInt(middle) / input.raster().height();
    }

    /** Computes one band of every target, keeping them at the same height so that few rows are buffered. */
    void run(int band, int bands, RowPool pool, Runnable checkpoint, RowSink sink, DoubleConsumer progress) {
        RowStream[] streams = new RowStream[inputsFirst.size()];
        Arrays.setAll(streams, i -> new RowStream(inputsFirst.get(i).raster, pool, checkpoint));
        List<Cursor> opened = new ArrayList<>();
        for (int t = 0; t < targets.size(); t++) {
            Node node = node(targets.get(t));
            long wanted = rowsWanted.applyAsInt(node.raster.height());
            int from = top + (int) (wanted * band / bands);
            int to = top + (int) (wanted * (band + 1) / bands);
            if (from < to) {
                opened.add(new Cursor(t, node, streams[node.index].open(from, to - 1), from, to));
            }
        }
        for (int i = streams.length - 1; i >= 0; i--) {
            streams[i].connect(raster -> streams[node(raster).index]);
        }
        Cursor[] cursors = opened.toArray(new Cursor[0]);
        long rows = 0;
        for (Cursor cursor : cursors) {
            rows += cursor.end - cursor.y;
        }
        double front = (top + (double) rowsWanted.applyAsInt(tallest) * band / bands) / tallest - longestTrail;
        for (long left = rows; left > 0; ) {
            checkpoint.run();
            int done = 0;
            for (int i = 0; i < STEPS_A_REPORT; i++) {
                front += 1.0 / tallestOfAll;
                done += advance(front, streams, cursors, sink);
            }
            left -= done;
            progress.accept((double) done / rows / bands);
        }
    }

    /** Reductions run as early as they can, so that the rows of their larger inputs are freed early. */
    private int advance(double front, RowStream[] streams, Cursor[] cursors, RowSink sink) {
        for (int i = 0; i < reductions.size(); i++) {
            Node node = reductions.get(i);
            streams[node.index].computeWanted((int) Math.floor((front - node.lead) * node.raster.height() - 0.5));
        }
        int done = 0;
        for (Cursor cursor : cursors) {
            done += cursor.advanceTo(front, sink);
        }
        return done;
    }

    private Node node(Raster raster) {
        return Objects.requireNonNull(nodes.get(raster));
    }

    private Node visit(Raster asked, UnaryOperator<Raster> stored) {
        Node known = nodes.get(asked);
        if (known != null) {
            return known;
        }
        Raster raster = stored.apply(asked);
        Node node = nodes.get(raster);
        if (node == null) {
            double lead = 0;
            double trail = 0;
            long read = 0;
            for (Raster.Input input : raster.inputs()) {
                Node source = visit(input.raster(), stored);
                lead = Math.max(lead, source.lead + lead(raster, input));
                trail = Math.max(trail, source.trail + trail(raster, input));
                read += samples(input.raster());
            }
            node = new Node(raster, inputsFirst.size(), Math.min(lead, 1), Math.min(trail, 1));
            inputsFirst.add(node);
            nodes.put(raster, node);
            samples += samples(raster);
            tallestOfAll = Math.max(tallestOfAll, raster.height());
            if (read > samples(raster)) {
                reductions.add(node);
                longestTrail = Math.max(longestTrail, node.trail);
            }
            largest = Math.max(largest, (long) raster.width() * raster.height());
        }
        nodes.put(asked, node);
        return node;
    }

    /** Receives the finished rows of the targets. */
    interface RowSink {
        void accept(int target, int y, float[][] channels);
    }

    /** {@code lead} and {@code trail} are how far below and above itself a row reads, as shares of the height. */
    private record Node(Raster raster, int index, double lead, double trail) {}

    private static long samples(Raster raster) {
        return (long) raster.width() * raster.height() * raster.channels();
    }

    private static final class Cursor {
        private final int target;
        private final Node node;
        private final RowStream.RowReader link;
        private final int end;
        private int y;

        Cursor(int target, Node node, RowStream.RowReader link, int y, int end) {
            this.target = target;
            this.node = node;
            this.link = link;
            this.y = y;
            this.end = end;
        }

        /** Delivers the rows that read no further down than {@code front}, and returns their number. */
        int advanceTo(double front, RowSink sink) {
            int start = y;
            while (y < end && (y + 0.5) / node.raster.height() + node.lead <= front) {
                sink.accept(target, y, link.read());
                if (++y < end) {
                    link.moveTo(y);
                } else {
                    link.close();
                }
            }
            return y - start;
        }
    }
}
