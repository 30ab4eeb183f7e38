package dev.exposurefusion.api.plugin;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Computes rasters for one job. Each call is one threaded pass that computes all that its rasters depend on, back to
 * what has been stored. Call it from a part's own method, never from a {@link RowKernel}.
 */
public interface Engine {
    /**
     * Computes rasters, of any sizes, in one pass, and keeps them in memory at four bytes a sample. Later passes read
     * the stored samples, through the returned rasters or the given ones, for as long as either is reachable.
     */
    List<Raster> store(List<Raster> rasters);

    /** Stores one raster. */
    default Raster store(Raster raster) {
        return store(List.of(raster)).get(0);
    }

    /**
     * Stores the raster that some work describes, and forgets all else that the work stored, so that the steps of a
     * loop do not pile up. Only the returned raster reads the stored samples.
     */
    Raster storeOnly(Supplier<Raster> work);

    /** Tells whether the heap can easily spare the room to store these. Let it decide speed, never the result. */
    boolean hasRoomFor(List<Raster> rasters);

    /** Stores a raster that several passes will read, if there is room; otherwise each computes it again. */
    default Raster storeIfRoom(Raster raster) {
        return hasRoomFor(List.of(raster)) ? store(raster) : raster;
    }

    /** While a preview is rendered, stores these rasters of a {@link Context#reused} result for the next preview. Otherwise it does nothing. */
    default void keepForPreviews(List<Raster> rasters) {}

    /** Computes a raster of one or three channels as an image. */
    Image render(Raster raster, SampleType type);

    /**
     * Shows each row to a visitor once. Each thread takes a band of rows with a visitor of its own. The bands depend
     * on the thread count, so add up only integers across rows, or keep a result for each row.
     *
     * @return the visitors, top band first
     */
    <V extends RowVisitor> List<V> scan(Raster raster, Supplier<V> visitors);

    /** Returns the mean of each channel, summed in double precision and in a fixed order. */
    double[] mean(Raster raster);

    /**
     * Returns an exact percentile of each channel, in two passes: the sample that has {@code shares[c]} of the others
     * below it, rounded to the nearest rank. A share of 0 gives the least and 1 the greatest.
     */
    float[] quantiles(Raster raster, double... shares);

    /** Runs tasks 0 to {@code count - 1} on the job's threads, in any order, for work that is not row by row. */
    void parallel(int count, IntConsumer task);

    /** Receives the rows of a {@link #scan}. */
    @FunctionalInterface
    interface RowVisitor {
        /** Reads row {@code y} of each channel. The arrays must not be changed or kept. */
        void visit(int y, float[][] channels);
    }
}
