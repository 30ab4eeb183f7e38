package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.internal.engine.StreamingEngine;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The results that jobs on one list of frames share. Each slot holds one result, which a result for other inputs replaces. */
public final class ResultCache {
    private final Map<Raster, Raster> stored = StreamingEngine.newStore();
    private final Map<Object, Kept> slots = new HashMap<>();

    private record Kept(Object inputs, Object result) {}

    /** Returns the rasters that engines have stored for these results. */
    public Map<Raster, Raster> stored() {
        return stored;
    }

    <T> Optional<T> find(Object slot, Object inputs, Class<T> type) {
        return Optional.ofNullable(slots.get(slot))
                .filter(kept -> kept.inputs.equals(inputs))
                .map(kept -> type.cast(kept.result));
    }

    <T> T get(Object slot, Object inputs, Class<T> type, Supplier<T> work) {
        return find(slot, inputs, type).orElseGet(() -> {
            forget(slot);
            T result = work.get();
            slots.put(slot, new Kept(inputs, result));
            return result;
        });
    }

    void forget(Object slot) {
        slots.remove(slot);
    }

    void clear() {
        slots.clear();
    }
}
