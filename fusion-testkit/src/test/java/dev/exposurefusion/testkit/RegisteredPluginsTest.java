package dev.exposurefusion.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Plugin;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.Plugins;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class RegisteredPluginsTest {
    private static final Set<String> ONE_PICTURE = Set.of(
            "sef",
            "brighten",
            "simulated-bracket",
            "simulated-exposures",
            "brightened-bracket",
            "enhance",
            "denoised-bracket");

    @Test
    void everyMethodIsFound() {
        assertThat(Plugins.standard().failures()).isEmpty();
        assertThat(Plugins.standard().all(FusionMethod.class))
                .extracting(Plugin::name)
                .contains("mertens", "naive", "gaussian", "bilateral", "eef", "perceptual", "expoblend")
                .contains("wgif", "wgif-detail", "sef", "brighten");
    }

    @TestFactory
    Stream<DynamicTest> everyPluginKeepsItsContract() {
        List<Class<? extends Plugin>> kinds = List.of(
                FusionMethod.class, Remapper.class, WeightMetric.class, Blender.class, Pyramid.class, Finisher.class);
        return kinds.stream()
                .flatMap(kind -> Plugins.standard().all(kind).stream().flatMap(plugin -> {
                    PluginContract<?> contract = Contracts.of(plugin, ONE_PICTURE.contains(plugin.name()));
                    return Contracts.clauses(contract.getClass()).stream()
                            .map(clause -> DynamicTest.dynamicTest(
                                    kind.getSimpleName() + " " + plugin.name() + " " + clause, () -> {
                                        try {
                                            Contracts.check(contract, clause);
                                        } catch (AssertionError broken) {
                                            throw new AssertionError(
                                                    plugin.getClass().getName() + " " + broken.getMessage(), broken);
                                        }
                                    }));
                }));
    }
}
