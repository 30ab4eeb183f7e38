package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The context of each stage in one job, and what the parts did with their parameters. */
public final class Contexts {
    private final Engine engine;
    private final IdentityHashMap<Stage, StageContext> byStage = new IdentityHashMap<>();

    Contexts(Engine engine) {
        this.engine = engine;
    }

    synchronized StageContext of(Stage stage) {
        return byStage.computeIfAbsent(stage, StageContext::new);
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
        public Engine engine() {
            return engine;
        }

        Object valueUsed(String key) {
            return chosen.getOrDefault(key, stage.value(key).get());
        }

        boolean wasRead(String key) {
            return key.equals(Stage.EXPONENT) || read.contains(key);
        }
    }
}
