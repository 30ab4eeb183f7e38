package dev.exposurefusion.pipeline;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the last result of each stage, under a key made of that stage's settings and the key of its input. */
final class StageCache {
    /** For a single run, in which each result must be freed as soon as the next stage is done with it. */
    static final StageCache NONE = new StageCache(false);

    private final boolean keeps;
    private final Map<Key<?>, Object> results = new HashMap<>();

    /** {@code input} is null for the first stage. The class of {@code settings} tells the stage. */
    record Key<V>(Class<V> type, @Nullable Key<?> input, Record settings) {
        boolean dependsOnStageOf(Key<?> other) {
            return settings.getClass() == other.settings.getClass() || (input != null && input.dependsOnStageOf(other));
        }
    }

    private StageCache(boolean keeps) {
        this.keeps = keeps;
    }

    /** Returns an empty cache, for one thread at a time. */
    static StageCache create() {
        return new StageCache(true);
    }

    <V> V get(Key<V> key, Supplier<V> stage) {
        if (!keeps) {
            return stage.get();
        }
        if (!results.containsKey(key)) {
            // The stage's old result, and all that was made from it, must go first to make room.
            results.keySet().removeIf(old -> old.dependsOnStageOf(key));
            results.put(key, stage.get());
        }
        return key.type.cast(results.get(key));
    }

    void clear() {
        results.clear();
    }
}
