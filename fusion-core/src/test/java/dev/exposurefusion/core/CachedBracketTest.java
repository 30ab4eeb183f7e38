package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.fixtures.Pictures;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CachedBracketTest {
    private static final List<Image> FRAMES = Pictures.room(120, 90, 0.25, 1, 4);
    private final CachedBracket bracket = Fusion.open(FRAMES);

    @Test
    void everyRenderingHasThePixelsOfAFreshFusion() {
        for (Fusion fusion : List.of(
                Fusion.standard(),
                Fusion.standard().with("shadows", 0.7),
                Fusion.method("eef"),
                Fusion.standard().with("detail", 2))) {
            Image fresh = fusion.fuse(FRAMES);
            assertThat(fusion.render(bracket, new View.Preview(40, 30)).image()).hasToString("40 x 30 RGB UINT8");
            assertThat(fusion.render(bracket, new View.Region(100, 7, 20, 83))
                            .image()
                            .hasSameSamples(fresh.crop(100, 7, 20, 83)))
                    .isTrue();
            assertThat(fusion.render(bracket, View.WHOLE).image().hasSameSamples(fresh))
                    .isTrue();
        }
    }

    @Test
    void aSecondRenderingDoesNotRepeatTheAnalysis() {
        AtomicInteger analyses = new AtomicInteger();
        Fusion fusion = Fusion.standard().toBuilder()
                .finisher(new Finisher() {
                    @Override
                    public String name() {
                        return "counting";
                    }

                    @Override
                    public Raster finish(Raster fused, List<Frame> frames, Context context) {
                        context.reused(Integer.class, own -> analyses.incrementAndGet());
                        return fused;
                    }
                })
                .build();
        fusion.render(bracket, View.WHOLE);
        fusion.with("stretch", true).render(bracket, View.WHOLE);
        assertThat(analyses).hasValue(1);
        fusion.with("shadows", 0.1).render(bracket, View.WHOLE);
        assertThat(analyses).hasValue(2);
    }

    @Test
    void aRenderingTellsWhatWasChosenAndWhatWasNotRead() {
        Rendering rendering = Fusion.standard().with("black", 3).render(bracket, View.WHOLE);
        assertThat((Double) rendering.parameters().get("shadows")).isPositive();
        assertThat(rendering.unread()).containsExactly("black");
    }

    @Test
    void aViewMustLieWithinThePicture() {
        for (View view : List.of(
                new View.Preview(0, 5),
                new View.Region(-1, 0, 5, 5),
                new View.Region(0, 0, 5, 0),
                new View.Region(1, 0, 120, 5),
                new View.Region(0, 1, 5, Integer.MAX_VALUE))) {
            assertThatThrownBy(() -> Fusion.standard().render(bracket, view))
                    .isInstanceOf(ConfigurationException.class);
        }
    }

    @Test
    void aFusionTellsItsExecutionAndReference() {
        assertThat(Fusion.standard().reference()).isEmpty();
        assertThat(Fusion.standard().reference(2).reference()).hasValue(2);
        assertThat(Fusion.standard().threads(7).execution().threads()).isEqualTo(7);
    }
}
