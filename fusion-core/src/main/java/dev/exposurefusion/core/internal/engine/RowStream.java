package dev.exposurefusion.core.internal.engine;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import dev.exposurefusion.core.filter.Filters;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;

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
    // Plain arrays, not lists: the rows evict everything else from the cache, so each indirection is a cache miss.
    private RowReader[] inputs = {};
    private RowReader[] readers = {};
    private RowWindow[] windows = {};
    private Raster[] inputRasters = {};

    /** The first row that a reader still wants. */
    private int wanted = FINISHED;

    /** Its length is a power of two, unless it is all the rows of a stored raster. */
    private float[][][] ring;

    private int ringMask;
    private final boolean isStored;
    private int oldest;
    private int next = FINISHED;
    private int last = -1;
    private Object[] typesAndWorkspaces = {};

    RowStream(Raster raster, RowPool pool, Runnable checkpoint) {
        this.raster = raster;
        this.pool = pool;
        this.spare = pool.spareRows(raster.width());
        this.checkpoint = checkpoint;
        this.isStored = raster.kernel() instanceof StoredRows;
        this.ring = raster.kernel() instanceof StoredRows stored ? stored.rows : new float[2][raster.channels()][];
        this.ringMask = isStored ? -1 : 1;
    }

    /** Registers a reader of rows {@code first} to {@code end}, both included. */
    RowReader open(int first, int end) {
        RowReader link = new RowReader(this, first);
        if (isStored) {
            return link;
        }
        readers = Arrays.copyOf(readers, readers.length + 1);
        readers[readers.length - 1] = link;
        next = Math.min(next, first);
        oldest = next;
        wanted = next;
        last = Math.max(last, end);
        return link;
    }

    /** Opens the inputs for the rows that this stream's readers want. Call it after they have all opened it. */
    void connect(Function<Raster, RowStream> streams) {
        if (last < 0) {
            return;
        }
        int count = raster.inputs().size();
        inputs = new RowReader[count];
        windows = new RowWindow[count];
        inputRasters = new Raster[count];
        for (int i = 0; i < count; i++) {
            Raster.Input input = raster.inputs().get(i);
            windows[i] = new RowWindow(input, raster.height());
            inputRasters[i] = input.raster();
            inputs[i] = streams.apply(input.raster()).open(windows[i].first(next), windows[i].last(last));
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
        int row = y >= 0 && y < input.height() ? y : Filters.mirror(y, input.height());
        // A kernel may have several windows on one raster.
        for (int i = 0; i < inputRasters.length; i++) {
            if (inputRasters[i] == input && row >= inputs[i].first && row <= inputs[i].last) {
                return inputs[i].source.slot(row)[channel];
            }
        }
        throw misread(input, y);
    }

    @Override
    public float[] scratch(int slot, int length) {
        return pool.scratch(slot, length);
    }

    @Override
    public <T> T workspace(Class<T> type, Supplier<T> factory) {
        for (int i = 0; i < typesAndWorkspaces.length; i += 2) {
            if (typesAndWorkspaces[i] == type) {
                return type.cast(typesAndWorkspaces[i + 1]);
            }
        }
        T workspace = factory.get();
        typesAndWorkspaces = Arrays.copyOf(typesAndWorkspaces, typesAndWorkspaces.length + 2);
        typesAndWorkspaces[typesAndWorkspaces.length - 2] = type;
        typesAndWorkspaces[typesAndWorkspaces.length - 1] = workspace;
        return workspace;
    }

    private IllegalArgumentException misread(Raster input, int y) {
        return new IllegalArgumentException(
                Arrays.asList(inputRasters).contains(input)
                        ? "it read row " + y + " for row " + next + ", beyond its stated margin"
                        : "it read a raster that is not one of its inputs");
    }

    private float[][] slot(int y) {
        return ring[y & ringMask];
    }

    private void computeThrough(int y) {
        if (next > y) {
            return;
        }
        if (wanted > next) {
            // Nobody reads the rows in between.
            next = wanted;
            oldest = wanted;
            moveInputs();
        }
        while (next <= y) {
            computeNext();
        }
    }

    private void computeNext() {
        if (inputs.length == 0 && next % 16 == 0) {
            checkpoint.run();
        }
        for (int i = 0; i < inputs.length; i++) {
            inputs[i].pull(windows[i].last(next));
        }
        if (next - oldest == ring.length) {
            grow();
        }
        float[][] row = slot(next);
        for (int c = 0; c < row.length; c++) {
            row[c] = pool.take(spare, raster.width());
        }
        fill();
        next++;
        moveInputs();
    }

    private void moveInputs() {
        for (int i = 0; i < inputs.length; i++) {
            inputs[i].moveTo(next > last ? FINISHED : windows[i].first(next));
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

    /** Frees the rows that all readers have passed. */
    private void release() {
        int first = FINISHED;
        for (RowReader reader : readers) {
            first = Math.min(first, reader.first);
        }
        wanted = first;
        for (; oldest < Math.min(first, next); oldest++) {
            for (float[] row : slot(oldest)) {
                spare.push(row);
            }
        }
    }

    private void grow() {
        float[][][] larger = new float[2 * ring.length][raster.channels()][];
        for (int y = oldest; y < next; y++) {
            larger[y & (larger.length - 1)] = slot(y);
        }
        ring = larger;
        ringMask = larger.length - 1;
    }

    /** One reader's window on a stream. */
    static final class RowReader {
        private final RowStream source;
        private int first;
        private int last;

        private RowReader(RowStream source, int first) {
            this.source = source;
            this.first = first;
        }

        /** Computes the window's first row and returns its channels, which are valid until the window moves. */
        float[][] read() {
            pull(first);
            return source.slot(first);
        }

        void moveTo(int y) {
            if (y < first) {
                throw new PluginException(
                        "a raster's input rows must not move upwards, but went from " + first + " to " + y);
            }
            boolean wasHindmost = first == source.wanted;
            first = y;
            if (wasHindmost) {
                source.release();
            }
        }

        void close() {
            moveTo(FINISHED);
        }

        private void pull(int to) {
            last = to;
            source.computeThrough(to);
        }
    }
}
