package dev.exposurefusion.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.testkit.SampleBracket.Content;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.PerProperty;
import net.jqwik.api.lifecycle.PropertyExecutionResult;

class SampleBracketsProperties {
    @Provide
    Arbitrary<SampleBracket> any() {
        return SampleBrackets.any();
    }

    @Property(seed = "1")
    void drawsWhatItDescribes(@ForAll("any") SampleBracket bracket) {
        assertThat(bracket.frames()).hasSize(bracket.count()).allSatisfy(frame -> {
            assertThat(List.of(frame.width(), frame.height(), frame.channels()))
                    .containsExactly(bracket.width(), bracket.height(), bracket.channels());
            assertThat(frame.sampleType()).isEqualTo(bracket.sampleType());
            assertThat(frame.mask().isPresent()).isEqualTo(bracket.masked());
        });
        assertThat(bracket.picture().hasSameSamples(bracket.picture())).isTrue();
    }

    @Property(seed = "1", tries = 1)
    void theGeneratorsDrawWhatTheyPromise() {
        assertThat(some(SampleBrackets.strips())).allMatch(b -> b.width() == 1 || b.height() == 1);
        assertThat(some(any().filter(b ->
                        Set.of(Content.FLAT, Content.BLACK, Content.WHITE).contains(b.content()))))
                .allMatch(b -> b.picture().sample(0, 0, 0) == b.picture().sample(0, b.width() - 1, b.height() - 1));
        assertThat(some(any().filter(b -> b.content() == Content.CLIPPED && b.width() > 8)))
                .allMatch(b -> b.picture().sample(0, 0, 0) == 0 && b.picture().sample(0, b.width() - 1, 0) == 1);
    }

    @Property(seed = "1")
    @PerProperty(ExpectTheSimplestFailure.class)
    boolean shrinksToTheSimplestFailure(@ForAll("any") SampleBracket bracket) {
        return bracket.width() < 5 || bracket.channels() == 1;
    }

    private static List<SampleBracket> some(Arbitrary<SampleBracket> brackets) {
        return brackets.sampleStream().limit(30).toList();
    }

    static final class ExpectTheSimplestFailure implements PerProperty.Lifecycle {
        @Override
        public void onSuccess() {
            throw new AssertionError("the property should have failed");
        }

        @Override
        public PropertyExecutionResult onFailure(PropertyExecutionResult result) {
            SampleBracket simplest = new SampleBracket(5, 1, 1, Content.FLAT, 3, SampleType.UINT8, false, 0);
            assertThat(result.throwable().orElseThrow()).hasMessageContaining(simplest.toString());
            return result.mapToSuccessful();
        }
    }
}
