package dev.exposurefusion.testkit;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.testkit.SampleBracket.Content;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;

/** jqwik generators of the brackets that break plugins. They shrink towards one flat, grey, unmasked 8-bit pixel. */
public final class SampleBrackets {
    private static final int LONGEST_SIDE = 40;
    private static final int LONGEST_STRIP = 500;

    private SampleBrackets() {}

    /** Returns brackets of every kind below, of one to four frames. */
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

    /** Returns single pictures of any kind. */
    public static Arbitrary<Image> pictures() {
        return any().map(SampleBracket::picture);
    }

    /** Returns brackets of one to three pixels a side. */
    public static Arbitrary<SampleBracket> tiny() {
        return of(sides(3), sides(3));
    }

    /** Returns brackets one pixel wide or high, and up to 500 long. */
    public static Arbitrary<SampleBracket> strips() {
        return Arbitraries.oneOf(of(sides(1), sides(LONGEST_STRIP)), of(sides(LONGEST_STRIP), sides(1)));
    }

    /** Returns brackets whose sides are both odd. */
    public static Arbitrary<SampleBracket> odd() {
        Arbitrary<Integer> sides = sides(LONGEST_SIDE / 2).map(half -> 2 * half - 1);
        return of(sides, sides);
    }

    /** Returns brackets with no contrast: one colour, black or white. */
    public static Arbitrary<SampleBracket> flat() {
        return any().filter(bracket ->
                Set.of(Content.FLAT, Content.BLACK, Content.WHITE).contains(bracket.content()));
    }

    /** Returns brackets with regions clipped to black and to white. */
    public static Arbitrary<SampleBracket> clipped() {
        return any().filter(bracket -> bracket.content() == Content.CLIPPED);
    }

    /** Returns brackets of one channel. */
    public static Arbitrary<SampleBracket> grey() {
        return any().filter(bracket -> bracket.channels() == 1);
    }

    /** Returns brackets of 16-bit samples. */
    public static Arbitrary<SampleBracket> sixteenBit() {
        return any().filter(bracket -> bracket.sampleType() == SampleType.UINT16);
    }

    /** Returns brackets whose frames have masks. */
    public static Arbitrary<SampleBracket> masked() {
        return any().map(bracket -> bracket.withMasks(true));
    }

    private static Arbitrary<Integer> sides(int longest) {
        return Arbitraries.integers().between(1, longest);
    }
}
