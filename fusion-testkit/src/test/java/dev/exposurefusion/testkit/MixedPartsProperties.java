package dev.exposurefusion.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Part;
import dev.exposurefusion.api.plugin.Plugin;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

class MixedPartsProperties {
    @Provide
    Arbitrary<Mix> mixes() {
        return Combinators.combine(
                        names(Remapper.class, 2),
                        names(WeightMetric.class, 3),
                        names(Blender.class, 1),
                        names(Pyramid.class, 1),
                        names(Finisher.class, 2))
                .as(Mix::new);
    }

    @Provide
    Arbitrary<SampleBracket> brackets() {
        return Arbitraries.oneOf(SampleBrackets.any(), SampleBrackets.any().map(bracket -> bracket.withCount(1)));
    }

    @Property(seed = "7", tries = 600)
    void anyMixFusesOrSaysWhyNot(@ForAll("mixes") Mix mix, @ForAll("brackets") SampleBracket bracket) {
        boolean fused = false;
        try {
            Image result = mix.build().sampleType(SampleType.FLOAT32).fuse(bracket.frames());
            RasterSamples.requireSize(Raster.of(result), bracket.width(), bracket.height(), "the result");
            RasterSamples.of(Raster.of(result)).requireFinite("the result");
            fused = true;
        } catch (ConfigurationException | InvalidInputException refused) {
            assertThat(refused.getMessage())
                    .containsAnyOf("takes one picture", "must come last", "uses no pyramid", "works on grey or RGB");
        }
        Statistics.label("fused")
                .collect(fused)
                .coverage(coverage -> coverage.check(true).percentage(share -> share > 33));
    }

    private static Arbitrary<List<String>> names(Class<? extends Part> kind, int most) {
        List<String> names =
                Plugins.standard().all(kind).stream().map(Plugin::name).toList();
        return Arbitraries.of(names).list().uniqueElements().ofMaxSize(Math.min(most, names.size()));
    }

    record Mix(
            List<String> remappers,
            List<String> metrics,
            List<String> blenders,
            List<String> pyramids,
            List<String> finishers) {
        Fusion build() {
            Fusion.Builder builder = Fusion.builder();
            remappers.forEach(builder::remapper);
            metrics.forEach(builder::metric);
            blenders.forEach(builder::blender);
            pyramids.forEach(builder::pyramid);
            finishers.forEach(builder::finisher);
            return builder.build();
        }
    }
}
