package dev.exposurefusion.core.internal.engine;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.View;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.LongPredicate;
import java.util.function.Supplier;

/** The engine of one job. */
public final class StreamingEngine implements Engine {

    /** Marks a sample that a kernel has not written: a NaN that no arithmetic produces. */
    public static final int UNWRITTEN = 0x7FC0_DEAD;

    private final Workers workers;
    private final PassProgress progress;
    private final LongPredicate mayTake;
    private final Map<Raster, Raster> stored;
    private final boolean previews;
    private final Deque<RowPool> idlePools = new ConcurrentLinkedDeque<>();
    private final AtomicLong mostStored = new AtomicLong();

    private boolean marking;

    public StreamingEngine(Workers workers, PassProgress progress, LongPredicate mayTake) {
        this(workers, progress, mayTake, newStore(), false);
    }

    private StreamingEngine(
            Workers workers,
            PassProgress progress,
            LongPredicate mayTake,
            Map<Raster, Raster> stored,
            boolean previews) {
        this.stored = stored;
        this.previews = previews;
        this.workers = workers;
        this.mayTake = mayTake;
        this.progress = progress;
    }

    /** Returns a map from rasters to their stored copies, each kept for as long as its raster is in use. */
    public static Map<Raster, Raster> newStore() {
        return Collections.synchronizedMap(new WeakHashMap<>());
    }

    /** Returns an engine that keeps what it stores here, for later jobs, and that may be rendering a preview. */
    public StreamingEngine sharing(Map<Raster, Raster> store, boolean preview) {
        return new StreamingEngine(workers, progress, mayTake, store, preview);
    }

    /** Returns an engine that reads what this one has stored, and in which a sample that a kernel skips is {@link #UNWRITTEN}. */
    public Engine markingUnwritten() {
        StreamingEngine strict = new StreamingEngine(workers, progress, mayTake);
        strict.stored.putAll(stored);
        strict.marking = true;
        return strict;
    }

    /** Returns the most bytes that it tried to store at once, whether or not they fitted. */
    public long mostBytesStored() {
        return mostStored.get();
    }

    @Override
    public List<Raster> store(List<Raster> rasters) {
        List<Raster> missing = rasters.stream()
                .filter(raster -> !stored.containsKey(raster) && !(raster.kernel() instanceof StoredRows))
                .distinct()
                .toList();
        if (!missing.isEmpty()) {
            mostStored.accumulateAndGet(bytes(missing) + bytesHeld(), Math::max);
            List<StoredRows> stores = missing.stream().map(StoredRows::new).toList();
            run(
                    missing,
                    (band, bands) -> (target, y, channels) -> stores.get(target).put(y, channels));
            for (int i = 0; i < missing.size(); i++) {
                Raster raster = missing.get(i);
                stored.put(
                        raster,
                        Raster.compute(raster.width(), raster.height(), raster.channels(), List.of(), stores.get(i)));
            }
        }
        return rasters.stream().map(this::standIn).toList();
    }

    @Override
    public Raster storeOnly(Supplier<Raster> work) {
        Set<Raster> before;
        synchronized (stored) {
            before = new HashSet<>(stored.keySet());
        }
        Raster result = store(work.get());
        stored.keySet().retainAll(before);
        return result;
    }

    @Override
    public boolean hasRoomFor(List<Raster> rasters) {
        Runtime runtime = Runtime.getRuntime();
        long free = runtime.maxMemory() - (runtime.totalMemory() - runtime.freeMemory());
        // The output, and other jobs in this process, need room too.
        return bytes(rasters) < free / 3 && mayTake.test(bytes(rasters));
    }

    @Override
    public Image render(Raster raster, SampleType type) {
        return render(List.of(raster), type).get(0);
    }

    @Override
    public void keepForPreviews(List<Raster> rasters) {
        if (previews) {
            store(rasters);
        }
    }

    /** Computes only the rows that a region needs. */
    public Image render(Raster raster, SampleType type, View.Region region) {
        Image.Builder image = Image.builder(region.width(), region.height(), raster.channels(), type);
        run(new EnginePass(raster, region.y(), region.height(), this::standIn), (band, bands) -> {
            float[] part = new float[region.width()];
            return (target, y, channels) -> {
                for (int c = 0; c < channels.length; c++) {
                    System.arraycopy(channels[c], region.x(), part, 0, part.length);
                    image.setRow(c, y - region.y(), part);
                }
            };
        });
        return image.build();
    }

    /** Renders several rasters in one pass. */
    public List<Image> render(List<Raster> rasters, SampleType type) {
        List<Image.Builder> images = rasters.stream()
                .map(raster -> Image.builder(raster.width(), raster.height(), raster.channels(), type))
                .toList();
        run(rasters, (band, bands) -> (target, y, channels) -> {
            for (int c = 0; c < channels.length; c++) {
                images.get(target).setRow(c, y, channels[c]);
            }
        });
        return images.stream().map(Image.Builder::build).toList();
    }

    @Override
    public <V extends RowVisitor> List<V> scan(Raster raster, Supplier<V> visitors) {
        Map<Integer, V> byBand = Collections.synchronizedMap(new TreeMap<>());
        run(List.of(raster), (band, bands) -> {
            V visitor = visitors.get();
            byBand.put(band, visitor);
            return (target, y, channels) -> visitor.visit(y, channels);
        });
        return List.copyOf(byBand.values());
    }

    @Override
    public double[] mean(Raster raster) {
        return Statistics.mean(this, raster);
    }

    @Override
    public float[] quantiles(Raster raster, double... shares) {
        return Statistics.quantiles(this, raster, shares);
    }

    @Override
    public void parallel(int count, IntConsumer task) {
        workers.run(count, (index, stopped) -> task.accept(index));
    }

    private long bytesHeld() {
        synchronized (stored) {
            return bytes(List.copyOf(stored.values()));
        }
    }

    private Raster standIn(Raster raster) {
        return stored.getOrDefault(raster, raster);
    }

    private void run(List<Raster> targets, BiFunction<Integer, Integer, EnginePass.RowSink> sinks) {
        run(new EnginePass(targets, this::standIn), sinks);
    }

    private void run(EnginePass pass, BiFunction<Integer, Integer, EnginePass.RowSink> sinks) {
        int bands = pass.bands(workers.threads());
        double share = progress.startPass(pass.largestRasterPixels());
        workers.run(bands, (band, stopped) -> {
            Runnable checkpoint = () -> Workers.stopIf(stopped.getAsBoolean());
            RowPool idle = idlePools.poll();
            RowPool pool = idle == null ? new RowPool(marking) : idle;
            pass.run(band, bands, pool, checkpoint, sinks.apply(band, bands), done -> progress.advance(done * share));
            idlePools.push(pool);
        });
    }

    private static long bytes(List<Raster> rasters) {
        return rasters.stream()
                .mapToLong(raster -> (long) Float.BYTES * raster.width() * raster.height() * raster.channels())
                .sum();
    }
}
