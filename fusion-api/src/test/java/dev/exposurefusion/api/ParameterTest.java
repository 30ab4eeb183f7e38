package dev.exposurefusion.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ParameterTest {
    private static final Parameter<Double> BETA = Parameter.number("beta", 0.3, 0, 1, "A share.");

    @Test
    void numbersAreReadAsPeopleTypeThem() {
        for (Object half : List.of(0.5, 0.5f, "0.5", "0,5", " .5 ", "1/2", "5e-1")) {
            assertThat(BETA.parse(half)).isEqualTo(0.5);
        }
    }

    @Test
    void anythingElseIsRefusedByName() {
        for (Object bad : List.of(2, -0.1, Double.NaN, "", "half", "1/0", "0/0", "0.5f", "0x1p-1", true)) {
            assertThatThrownBy(() -> BETA.parse(bad))
                    .isInstanceOf(ConfigurationException.class)
                    .hasMessageContainingAll("beta", "0 to 1");
        }
        assertThatThrownBy(
                        () -> Parameter.integer("radius", 4, 1, 9, "A radius.").parse(2.5))
                .hasMessageContaining("whole number");
    }

    @Test
    void levelsFollowTheSize() {
        assertThat(Stream.of("standard", "standard-2", "Deeper", "deepest", "3", "32")
                        .map(text -> Levels.parse(text).count(1200, 300)))
                .containsExactly(8, 6, 10, 12, 3, 12);
        assertThat(Levels.parse("standard-2").count(1, 500)).isEqualTo(1);
        assertThatThrownBy(() -> Levels.parse("0")).isInstanceOf(ConfigurationException.class);
    }

    @Test
    void itsBoundsAndChoicesAreValues() {
        Parameter<Integer> count =
                Parameter.integer("count", 2, -1, 5, "").withName("n").withDefault(3);
        Parameter<String> look = Parameter.choice("look", "a", List.of("a", "b"), "");

        assertThat(count.least()).hasValue(-1);
        assertThat(count.greatest()).hasValue(5);
        assertThat(count.choices()).isEmpty();
        assertThat(Parameter.number("share", 0, 0, 0.5, "").greatest()).hasValue(0.5);
        assertThat(look.choices()).containsExactly("a", "b");
        assertThat(look.least()).isEmpty();
        assertThat(Parameter.flag("on", true, "").choices()).containsExactly(false, true);
    }
}
