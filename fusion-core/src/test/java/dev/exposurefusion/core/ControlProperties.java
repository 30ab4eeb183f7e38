package dev.exposurefusion.core;

import static dev.exposurefusion.core.StructureParameters.BRIGHTNESS;
import static dev.exposurefusion.core.StructureParameters.DETAIL;
import static dev.exposurefusion.core.StructureParameters.SHADOWS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Auto;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.fixtures.Pictures;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;

/** The controls of the default method behave as sliders do. */
class ControlProperties {
    private static final List<Image> FRAMES = Pictures.room(150, 100, 0.2, 1, 5);

    /** What each control raises. */
    private static final Map<String, ToDoubleFunction<Image>> EFFECTS = new TreeMap<>(Map.of(
            "brightness", Pictures::meanLuma,
            "highlights", Pictures::meanLuma,
            "shadows", Pictures::meanLuma,
            "blacks", Pictures::meanLuma,
            "whites", Pictures::meanLuma,
            "saturation", picture -> mean(picture, (r, g, b) -> Math.abs(r - b)),
            "neutralise", picture -> -mean(picture, (r, g, b) -> Math.abs(r - b)),
            "temperature", picture -> mean(picture, (r, g, b) -> r - b),
            "tint", picture -> mean(picture, (r, g, b) -> r + b - 2 * g),
            "detail", Pictures::texture));

    private interface Colour {
        double of(double red, double green, double blue);
    }

    @Provide
    Arbitrary<Parameter<?>> controls() {
        return Arbitraries.of(Fusion.standard().parameters().stream()
                .filter(parameter -> EFFECTS.containsKey(parameter.name()))
                .toList());
    }

    @Property(tries = 60, seed = "34")
    void eachEffectRisesOverTheWholeRange(@ForAll("controls") Parameter<?> control, @ForAll Look look) {
        CachedBracket bracket = Fusion.open(FRAMES);
        double least = control.least().orElseThrow();
        double span = control.greatest().orElseThrow() - least;
        List<Double> effects = IntStream.rangeClosed(0, 16)
                .mapToObj(step -> looking(look).with(control.name(), least + span * step / 16))
                .map(fusion -> EFFECTS.get(control.name())
                        .applyAsDouble(fusion.render(bracket, View.WHOLE).image()))
                .toList();
        assertThat(effects).isSorted();
        assertThat(effects.get(16)).isGreaterThan(effects.get(0));
    }

    @Property(tries = 30, seed = "34")
    void whatALookChoosesDoesNotDependOnWhatIsGiven(
            @ForAll("controls") Parameter<?> control,
            @ForAll Look look,
            @ForAll @DoubleRange(min = 0, max = 1) double value) {
        Rendering own = render(looking(look));
        Object reported = own.parameters().get(control.name());
        assertThat(render(looking(look).with(control.name(), reported)).image().hasSameSamples(own.image()))
                .isTrue();

        Map<String, Object> expected = new HashMap<>(own.parameters());
        expected.put(control.name(), value);
        assertThat(render(looking(look).with(control.name(), value)).parameters())
                .isEqualTo(expected);
    }

    @Property
    void autoAddsToWhatTheLookChose(@ForAll Look look) {
        double chosen = brightness(looking(look));
        assertThat(brightness(looking(look).with(BRIGHTNESS, 1.0).with("brightness", "auto")))
                .isEqualTo(chosen);
        assertThat(brightness(looking(look).with(BRIGHTNESS, new Auto(0.2)))).isCloseTo(chosen + 0.2, within(1e-9));
        assertThat(brightness(looking(look).with("brightness", " Auto - 0,2"))).isCloseTo(chosen - 0.2, within(1e-9));
        assertThat(brightness(looking(look).with("brightness", "auto+9"))).isEqualTo(3);
    }

    @Example
    void autoIsKeptAsTypedAndIsOnlyForWhatALookSets() {
        assertThat(Fusion.standard()
                        .with(SHADOWS, new Auto(-0.25))
                        .composition()
                        .parameters())
                .hasToString("{shadows=auto-0.25}");
        assertThatThrownBy(() -> Fusion.standard().with(DETAIL, new Auto(0)))
                .hasMessageContaining("0 to 3, not 'auto'");
        assertThatThrownBy(() -> Fusion.standard().with("shadows", "auto0.2")).hasMessageContaining("auto+0.2");
    }

    private static Fusion looking(Look look) {
        return Fusion.standard().with(StructureParameters.LOOK, look);
    }

    private static Rendering render(Fusion fusion) {
        return fusion.render(Fusion.open(FRAMES), View.WHOLE);
    }

    private static double brightness(Fusion fusion) {
        return (Double) render(fusion).parameters().get("brightness");
    }

    private static double mean(Image picture, Colour colour) {
        return Pictures.mean(
                picture.width(),
                picture.height(),
                (c, x, y) -> colour.of(picture.sample(0, x, y), picture.sample(1, x, y), picture.sample(2, x, y)));
    }
}
