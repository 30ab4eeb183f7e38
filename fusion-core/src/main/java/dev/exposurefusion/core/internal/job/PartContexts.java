package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.core.Rendering;
import dev.exposurefusion.core.Wrap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** The context of each part in one job, and what the parts did with their parameters. */
final class PartContexts {
    private final Engine engine;
    private final IdentityHashMap<ConfiguredPart, PartContext> byPart = new IdentityHashMap<>();

    private final MethodPlan plan;
    private final ResultCache cache;

    /** Part of the cache key: all that decides how the input images become frames. */
    private final Object frames;

    /** A cached result, with the context that recorded which parameters it depends on. */
    private record Reused(Object result, PartContext context) {}

    PartContexts(Engine engine, MethodPlan plan, ResultCache cache, Wrap wrap) {
        this.engine = engine;
        this.plan = plan;
        this.cache = cache;
        this.frames = List.of(wrap, plan.takesMergedLayers(), plan.blender().part());
    }

    synchronized PartContext of(ConfiguredPart configured) {
        return byPart.computeIfAbsent(configured, PartContext::new);
    }

    /** Adds to a picture the values that its parameters had, and the names of those that the user set and no part read. */
    Rendering rendering(Image picture) {
        Map<String, Object> values = new LinkedHashMap<>();
        List<String> unread = new ArrayList<>();
        plan.names().offered().forEach((shown, address) -> {
            PartContext context = of(plan.parts().get(address.index()));
            String key = address.key();
            ParameterValue value = context.configured.value(key);
            values.put(shown, context.chosen.getOrDefault(key, value.get()));
            if (value.given() && !key.equals(ConfiguredPart.EXPONENT) && !context.read.contains(key)) {
                unread.add(shown);
            }
        });
        return new Rendering(picture, Collections.unmodifiableMap(values), List.copyOf(unread));
    }

    final class PartContext implements Context {
        private final ConfiguredPart configured;
        private final Set<String> read = ConcurrentHashMap.newKeySet();
        private final Map<String, Object> chosen = new ConcurrentHashMap<>();

        private PartContext(ConfiguredPart configured) {
            this.configured = configured;
        }

        @Override
        public <T> T get(Parameter<T> parameter) {
            read.add(parameter.name());
            return configured.get(parameter);
        }

        @Override
        public <T> T getOrChoose(Parameter<T> parameter, Supplier<T> choice) {
            ParameterValue value = configured.values().get(parameter.name());
            if (value != null && value.isFixed()) {
                return get(parameter);
            }
            read.add(parameter.name());
            T own = parameter.parse(value == null ? choice.get() : value.applied(choice.get()));
            chosen.put(parameter.name(), own);
            return own;
        }

        @Override
        public <T> T reused(Class<T> type, Function<Context, T> work) {
            Object slot = List.of(configured.kind(), configured.part().name(), type);
            Object inputs = List.of(
                    configured.part(), plan.before(configured), plan.recipe().weightFloor(), frames);
            if (!cache.find(slot, inputs, Reused.class)
                    .map(kept -> kept.context.saw(configured))
                    .orElse(true)) {
                cache.forget(slot);
            }
            Reused kept = cache.get(slot, inputs, Reused.class, () -> {
                PartContext own = new PartContext(configured);
                return new Reused(work.apply(own), own);
            });
            read.addAll(kept.context.read);
            chosen.putAll(kept.context.chosen);
            return type.cast(kept.result);
        }

        /** Tells whether another configuration of the part has the same values for all that was read or chosen here. */
        private boolean saw(ConfiguredPart other) {
            return configured.settings(read).equals(other.settings(read))
                    && configured.settings(chosen.keySet()).equals(other.settings(chosen.keySet()));
        }

        @Override
        public Engine engine() {
            return engine;
        }
    }
}
