package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.NoisyBrackets;
import dev.exposurefusion.fixtures.Pictures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class FusionProperties {
    private static final Fusion MERTENS = Fusion.method("mertens").sampleType(SampleType.FLOAT32);

    @Provide
    Arbitrary<List<Image>> brackets() {
        return NoisyBrackets.any();
    }

    @Provide
    Arbitrary<String> methods() {
        return Arbitraries.of("mertens", "naive", "gaussian", "bilateral", "eef", "structure");
    }

    @Property(seed = "1")
    void aPyramidCollapsesBackToItsPicture(
            @ForAll("brackets") List<Image> frames, @ForAll @IntRange(min = 1, max = 9) int levels) {
        assertThat(Pictures.largestDifference(MERTENS.with("levels", levels).fuse(frames.get(0)), frames.get(0)))
                .isLessThan(2e-6);
    }

    @Property(seed = "2")
    void weightsSumToOne(@ForAll("brackets") List<Image> frames, @ForAll("methods") String method) {
        List<Image> weights =
                Fusion.method(method).sampleType(SampleType.FLOAT32).weights(frames);
        Image sum = Pictures.draw(
                frames.get(0).width(),
                frames.get(0).height(),
                1,
                SampleType.FLOAT32,
                (c, x, y) -> weights.stream()
                        .mapToDouble(weight -> weight.sample(0, x, y))
                        .sum());
        assertThat(Pictures.samples(sum).getMin()).isCloseTo(1, within(1e-5));
        assertThat(Pictures.samples(sum).getMax()).isCloseTo(1, within(1e-5));
    }

    @Property(seed = "3")
    void identicalFramesGiveThatFrame(@ForAll("brackets") List<Image> frames) {
        Image frame = frames.get(0).convertTo(SampleType.UINT8);
        for (String method : List.of("mertens", "naive", "gaussian", "bilateral", "structure")) {
            assertThat(Pictures.largestDifference(
                            Fusion.method(method).fuse(Collections.nCopies(frames.size(), frame)), frame))
                    .as(method)
                    .isZero();
        }
    }

    @Property(seed = "4")
    void orderChangesNothingBeyondRounding(
            @ForAll("brackets") List<Image> frames, @ForAll("methods") String method, @ForAll long seed) {
        List<Image> shuffled = new ArrayList<>(frames);
        Collections.shuffle(shuffled, new Random(seed));
        Fusion fusion = Fusion.method(method).with("stretch", false).sampleType(SampleType.FLOAT32);
        assertThat(Pictures.largestDifference(fusion.fuse(frames), fusion.fuse(shuffled)))
                .isLessThan(1e-4);
    }

    @Property(seed = "5", tries = 60)
    void streamingAgreesWithThePlainVersion(
            @ForAll("brackets") List<Image> frames, @ForAll @IntRange(min = 1, max = 8) int levels) {
        assertThat(Pictures.psnr(MERTENS.with("levels", levels).fuse(frames), PlainMertens.fuse(frames, levels)))
                .isGreaterThan(70);
    }

    @Property(seed = "6", tries = 3)
    void bandsOfATallPictureAgreeWithThePlainVersion(
            @ForAll @IntRange(min = 1100, max = 2500) int height, @ForAll long seed) {
        List<Image> frames = List.of(
                Pictures.noise(37, height, 3, SampleType.UINT16, seed),
                Pictures.noise(37, height, 3, SampleType.UINT16, seed + 1));
        assertThat(Pictures.largestDifference(
                        MERTENS.with("levels", 7).threads(5).fuse(frames), PlainMertens.fuse(frames, 7)))
                .isLessThan(1e-3);
    }

    @Property(seed = "9", tries = 4)
    void manyFramesBlendedInGroupsAgreeWithThePlainVersion(@ForAll @IntRange(min = 33, max = 70) int count) {
        List<Image> frames = IntStream.range(0, count)
                .mapToObj(i -> Pictures.noise(23, 30, 3, SampleType.UINT16, i))
                .toList();
        assertThat(Pictures.largestDifference(MERTENS.fuse(frames), PlainMertens.fuse(frames, 4)))
                .isLessThan(1e-4);
    }

    @Property(seed = "7", tries = 18)
    void everyThreadCountGivesTheSameBytes(
            @ForAll("methods") String method,
            @ForAll @IntRange(min = 500, max = 1300) int height,
            @ForAll @IntRange(min = 2, max = 16) int threads) {
        List<Image> frames = Pictures.room(101, height, 0.25, 1, 4);
        Fusion fusion = Fusion.method(method).sampleType(SampleType.FLOAT32);
        assertThat(fusion.threads(threads)
                        .fuse(frames)
                        .hasSameSamples(fusion.threads(1).fuse(frames)))
                .isTrue();
    }

    @Property(seed = "8", tries = 40)
    void greyGivesTheSameHoweverItIsStored(@ForAll("brackets") List<Image> frames, @ForAll("methods") String method) {
        Fusion fusion = Fusion.method(method).sampleType(SampleType.FLOAT32);
        Image fromGrey =
                fusion.fuse(frames.stream().map(frame -> firstChannel(frame, 1)).toList());
        Image fromRgb =
                fusion.fuse(frames.stream().map(frame -> firstChannel(frame, 3)).toList());
        assertThat(fromGrey.channels()).isEqualTo(1);
        assertThat(Pictures.largestDifference(firstChannel(fromGrey, 3), fromRgb))
                .isZero();
    }

    private static Image firstChannel(Image image, int channels) {
        return Pictures.draw(
                image.width(), image.height(), channels, image.sampleType(), (c, x, y) -> image.sample(0, x, y));
    }
}
