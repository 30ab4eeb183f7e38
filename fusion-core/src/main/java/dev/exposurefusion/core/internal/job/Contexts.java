package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Blender;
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

/** The context of each stage in one job, and what the parts did with their parameters. */
final class Contexts {
    private final Engine engine;
    private final IdentityHashMap<Stage, StageContext> byStage = new IdentityHashMap<>();

    private final Plan plan;
    private final Reuse reuse;

    /** Tells apart the ways in which the same frames can reach the parts. */
    private final Object frames;

    /** The result of some work, with what its context saw. */
    private record Reused(Object result, StageContext context) {}

    Contexts(Engine engine, Plan plan, Reuse reuse, Wrap wrap) {
        this.engine = engine;
        this.plan = plan;
        this.reuse = reuse;
        this.frames = List.of(
                wrap,
                plan.takesMergedLayers(),
                plan.stages(Blender.class).get(0).part());
    }

    synchronized StageContext of(Stage stage) {
        return byStage.computeIfAbsent(stage, StageContext::new);
    }

    /** Adds to a picture the values that its parameters had, and the names of those that the user set and no part read. */
    Rendering rendering(Image picture) {
        Map<String, Object> values = new LinkedHashMap<>();
        List<String> unread = new ArrayList<>();
        plan.names().offered().forEach((shown, address) -> {
            StageContext context = of(plan.stages().get(address.stage()));
            String key = address.key();
            Value value = context.stage.value(key);
            values.put(shown, context.chosen.getOrDefault(key, value.get()));
            if (value.given() && !key.equals(Stage.EXPONENT) && !context.read.contains(key)) {
                unread.add(shown);
            }
        });
        return new Rendering(picture, Collections.unmodifiableMap(values), List.copyOf(unread));
    }

    final class StageContext implements Context {
        private final Stage stage;
        private final Set<String> read = ConcurrentHashMap.newKeySet();
        private final Map<String, Object> chosen = new ConcurrentHashMap<>();

        private StageContext(Stage stage) {
            this.stage = stage;
        }

        @Override
        public <T> T get(Parameter<T> parameter) {
            read.add(parameter.name());
            return stage.get(parameter);
        }

        @Override
        public <T> T getOrChoose(Parameter<T> parameter, Supplier<T> choice) {
            Value value = stage.values().get(parameter.name());
            if (value != null && (value.given() || value.preset())) {
                return get(parameter);
            }
            T own = parameter.parse(choice.get());
            chosen.put(parameter.name(), own);
            return own;
        }

        @Override
        public <T> T reused(Class<T> type, Function<Context, T> work) {
            Object slot = List.of(stage.kind(), stage.part().name(), type);
            Object inputs =
                    List.of(stage.part(), plan.before(stage), plan.recipe().weightFloor(), frames);
            if (!reuse.find(slot, inputs, Reused.class)
                    .map(kept -> kept.context.saw(stage))
                    .orElse(true)) {
                reuse.forget(slot);
            }
            Reused kept = reuse.get(slot, inputs, Reused.class, () -> {
                StageContext own = new StageContext(stage);
                return new Reused(work.apply(own), own);
            });
            read.addAll(kept.context.read);
            chosen.putAll(kept.context.chosen);
            return type.cast(kept.result);
        }

        /** Tells whether another stage has the same values for all that was read or chosen here. */
        private boolean saw(Stage other) {
            return stage.settings(read).equals(other.settings(read))
                    && stage.settings(chosen.keySet()).equals(other.settings(chosen.keySet()));
        }

        @Override
        public Engine engine() {
            return engine;
        }
    }
}
