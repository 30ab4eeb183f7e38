package dev.exposurefusion.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Levels;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Part;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.AdditiveParameters;
import dev.exposurefusion.core.CommonParameters;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Look;
import dev.exposurefusion.core.MertensParameters;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.core.StructureParameters;
import dev.exposurefusion.detail.DetailParameters;
import dev.exposurefusion.metrics.MetricsParameters;
import dev.exposurefusion.singleimage.SingleImageParameters;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ParameterConstantsTest {
    @Test
    void everyParameterOfEveryPartHasAConstant() throws IllegalAccessException {
        List<String> constants = new ArrayList<>();
        for (Class<?> holder : List.of(
                StructureParameters.class,
                CommonParameters.class,
                MertensParameters.class,
                AdditiveParameters.class,
                DetailParameters.class,
                MetricsParameters.class,
                SingleImageParameters.class)) {
            for (Field field : holder.getFields()) {
                constants.add(meaning((Parameter<?>) field.get(null)));
            }
        }
        for (Class<? extends Part> kind :
                List.of(Remapper.class, WeightMetric.class, Blender.class, Pyramid.class, Finisher.class)) {
            for (Part part : Plugins.standard().all(kind)) {
                assertThat(constants)
                        .containsAll(part.parameters().stream()
                                .map(ParameterConstantsTest::meaning)
                                .toList());
            }
        }
    }

    @Test
    void aConstantSetsWhatItsNameSets() {
        assertThat(Fusion.standard()
                        .with(StructureParameters.LOOK, Look.INTERIOR)
                        .with(StructureParameters.SHADOWS, 0.4)
                        .composition()
                        .parameters())
                .isEqualTo(Map.of("look", "interior", "shadows", 0.4));
        assertThat(Fusion.method("wgif")
                        .with(CommonParameters.LEVELS, Levels.DEEPER)
                        .with(CommonParameters.STRETCH, true))
                .hasToString(Fusion.method("wgif")
                        .with("levels", "deeper")
                        .with("stretch", true)
                        .toString());
    }

    @Test
    void aConstantFindsItsOwnPartWhereTwoShareAName() {
        Fusion both = Fusion.standard().toBuilder().metric("saturation").build();
        assertThat(both.with(MertensParameters.SATURATION, 2.0)
                        .with(StructureParameters.SATURATION, 0.5)
                        .composition()
                        .parameters())
                .isEqualTo(Map.of("saturation.exponent", 2.0, "saturation", 0.5));
    }

    @Test
    void anotherMethodsConstantOrAValueOutOfRangeIsRefused() {
        assertThatThrownBy(() -> Fusion.method("mertens").with(StructureParameters.SATURATION, 2.0))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("no parameter 'saturation'");
        assertThatThrownBy(() -> Fusion.standard().with(StructureParameters.SHADOWS, 2.0))
                .hasMessageContaining("must be -1 to 1");
    }

    private static String meaning(Parameter<?> parameter) {
        return parameter.name() + ": " + parameter.help();
    }
}
