package dev.exposurefusion.core.internal.engine;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import dev.exposurefusion.core.filter.Filters;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One raster's rows within one band. Rows are computed in order when a reader pulls them, held in a ring, and given
 * back to the pool as soon as every reader has moved past them.
 */
final class RowStream implements Rows {
    private static final int FINISHED = Integer.MAX_VALUE;

    private final Raster raster;
    private final RowPool pool;
    private final ArrayDeque<float[]> spare;
    private final Runnable checkpoint;
    private final List<Link> inputs = new ArrayList<>();
    private final List<Window> windows = new ArrayList<>();
    private final IdentityHashMap<Raster, Link> inputByRaster = new IdentityHashMap<>(4);
    private final List<Link> readers = new ArrayList<>();

    private float[][][] ring;
    private int oldest;
    private int next = FINISHED;
    private int last = -1;
    private final IdentityHashMap<Class<?>, Object> workspaces = new IdentityHashMap<>(1);

    RowStream(Raster raster, RowPool pool, Runnable checkpoint) {
        this.raster = raster;
        this.pool = pool;
        this.spare = pool.spareRows(raster.width());
        this.checkpoint = checkpoint;
        this.ring = new float[2][raster.channels()][];
    }

    /** Registers a reader of rows {@code first} to {@code end}, both included. */
    Link open(int first, int end) {
        Link link = new Link(this, first);
        readers.add(link);
        next = Math.min(next, first);
        oldest = next;
        last = Math.max(last, end);
        return link;
    }

    /** Opens the inputs for the rows that this stream's readers want. Call it after they have all opened it. */
    void connect(Function<Raster, RowStream> streams) {
        if (last < 0) {
            return;
        }
        for (Raster.Input input : raster.inputs()) {
            Window window = new Window(input, raster.height());
            windows.add(window);
            Link link = streams.apply(input.raster()).open(window.first(next), window.last(last));
            link.twin = inputByRaster.put(input.raster(), link);
            inputs.add(link);
        }
    }

    /** Computes ahead of the readers, through row {@code y}, the rows that they will want. */
    void computeWanted(int y) {
        computeThrough(Math.min(y, last));
    }

    @Override
    public int y() {
        return next;
    }

    @Override
    public float[] out(int channel) {
        return slot(next)[channel];
    }

    @Override
    public float[] in(Raster input, int channel, int y) {
        Link link = inputByRaster.get(input);
        if (link == null) {
            throw new IllegalArgumentException("it read a raster that is not one of its inputs");
        }
        int row = y >= 0 && y < input.height() ? y : Filters.mirror(y, input.height());
        for (; link != null; link = link.twin) {
            if (row >= link.first && row <= link.last) {
                return link.source.slot(row)[channel];
            }
        }
        throw new IllegalArgumentException("it read row " + y + " for row " + next + ", beyond its stated margin");
    }

    @Override
    public float[] scratch(int slot, int length) {
        return pool.scratch(slot, length);
    }

    @Override
    public <T> T workspace(Class<T> type, Supplier<T> factory) {
        Object workspace = workspaces.get(type);
        if (workspace == null) {
            workspace = factory.get();
            workspaces.put(type, workspace);
        }
        return type.cast(workspace);
    }

    private float[][] slot(int y) {
        return ring[y & (ring.length - 1)];
    }

    private void computeThrough(int y) {
        if (next > y) {
            return;
        }
        int wanted = release();
        if (wanted > next) {
            // Nobody reads the rows in between.
            next = wanted;
            oldest = wanted;
        }
        while (next <= y) {
            computeNext();
        }
    }

    private void computeNext() {
        if (inputs.isEmpty() && next % 16 == 0) {
            checkpoint.run();
        }
        for (int i = 0; i < inputs.size(); i++) {
            inputs.get(i).pull(windows.get(i).first(next), windows.get(i).last(next));
        }
        if (next - oldest == ring.length) {
            grow();
        }
        float[][] row = slot(next);
        for (int c = 0; c < row.length; c++) {
            row[c] = spare.isEmpty() ? new float[raster.width()] : spare.pop();
        }
        fill();
        next++;
        for (int i = 0; i < inputs.size(); i++) {
            inputs.get(i).moveTo(next > last ? FINISHED : windows.get(i).first(next));
        }
    }

    private void fill() {
        try {
            raster.kernel().fill(this);
        } catch (FusionException | CancellationException | BadSampleException known) {
            throw known;
        } catch (RuntimeException | LinkageError broken) {
            String owner = raster.kernel().getClass().getName().replaceFirst("\\$\\$Lambda.*", "");
            throw new PluginException("a row kernel of " + owner + " failed: " + broken, broken);
        }
    }

    /** Frees the rows that all readers have passed, and returns the first that one still wants. */
    private int release() {
        int wanted = FINISHED;
        for (int i = 0; i < readers.size(); i++) {
            wanted = Math.min(wanted, readers.get(i).first);
        }
        for (; oldest < Math.min(wanted, next); oldest++) {
            for (float[] row : slot(oldest)) {
                spare.push(row);
            }
        }
        return wanted;
    }

    private void grow() {
        float[][][] larger = new float[2 * ring.length][raster.channels()][];
        for (int y = oldest; y < next; y++) {
            larger[y & (larger.length - 1)] = slot(y);
        }
        ring = larger;
    }

    /** One reader's window on a stream. */
    static final class Link {
        private final RowStream source;
        private int first;
        private int last;
        /** Another window of the same kernel on the same raster. */
        private @Nullable Link twin;

        private Link(RowStream source, int first) {
            this.source = source;
            this.first = first;
        }

        /** Computes a row and returns its channels, which are valid until the window moves. */
        float[][] read(int y) {
            pull(y, y);
            return source.slot(y);
        }

        void moveTo(int y) {
            first = y;
            source.release();
        }

        void close() {
            moveTo(FINISHED);
        }

        private void pull(int from, int to) {
            if (from < first) {
                throw new PluginException(
                        "a raster's input rows must not move upwards, but went from " + first + " to " + from);
            }
            first = from;
            last = to;
            source.computeThrough(to);
        }
    }
}
