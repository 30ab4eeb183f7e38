package dev.exposurefusion.testkit;

import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.testkit.SampleBracket.Content;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;

/** jqwik generators of the brackets that break plugins. They shrink towards one flat, grey, unmasked 8-bit pixel. */
public final class SampleBrackets {
    private static final int LONGEST_SIDE = 40;
    private static final int LONGEST_STRIP = 500;

    private SampleBrackets() {}

    /** Returns brackets of one to four frames, up to 40 pixels a side, of any content and sample type, masked or not. */
    public static Arbitrary<SampleBracket> any() {
        return of(sides(LONGEST_SIDE), sides(LONGEST_SIDE));
    }

    /** Returns brackets of any kind whose sides come from these generators. */
    public static Arbitrary<SampleBracket> of(Arbitrary<Integer> widths, Arbitrary<Integer> heights) {
        return Combinators.combine(
                        widths,
                        heights,
                        Arbitraries.integers().between(1, 4).withDistribution(RandomDistribution.uniform()),
                        Arbitraries.of(Content.class),
                        Arbitraries.of(1, 3),
                        Arbitraries.of(SampleType.class),
                        Arbitraries.of(false, true),
                        Arbitraries.integers().between(0, 9999))
                .as(SampleBracket::new);
    }

    /** Returns brackets one pixel wide or high, and up to 500 long. */
    public static Arbitrary<SampleBracket> strips() {
        return Arbitraries.oneOf(of(sides(1), sides(LONGEST_STRIP)), of(sides(LONGEST_STRIP), sides(1)));
    }

    private static Arbitrary<Integer> sides(int longest) {
        return Arbitraries.integers().between(1, longest);
    }
}
