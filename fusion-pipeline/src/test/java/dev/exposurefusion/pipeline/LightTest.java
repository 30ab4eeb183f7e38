package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.singleimage.ToneMapping;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Frames in linear light. */
class LightTest {
    private static final List<Image> ROOM = Pictures.room(96, 64, 0.25, 1, 4);
    private static final Metadata LINEAR = Metadata.none()
            .withIccProfile(ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData());

    private static Image mapped(Image image, SampleType type, DoubleUnaryOperator curve) {
        return Pictures.draw(96, 64, 3, type, (c, x, y) -> curve.applyAsDouble(image.sample(c, x, y)));
    }

    private static Inputs room(SampleType type, Metadata metadata, DoubleUnaryOperator curve) {
        return Inputs.images(ROOM.stream()
                .map(frame -> mapped(frame, type, curve).withMetadata(metadata))
                .toList());
    }

    /** Returns the light that a grey sample of 0.5 stands for, by the JDK's reading of the profile. */
    private static double lightOfHalf(Image image) {
        return new ICC_ColorSpace(
                        ICC_Profile.getInstance(image.metadata().iccProfile().orElseThrow()))
                .toCIEXYZ(new float[] {0.5f, 0.5f, 0.5f})[1];
    }

    @ParameterizedTest
    @EnumSource(names = {"UINT16", "FLOAT32"})
    void linearFramesGiveThePictureOfEncodedOnesInTheirOwnSpace(SampleType type) {
        Image expected = Pipeline.standard()
                .fuse(room(SampleType.UINT16, Metadata.none(), value -> value))
                .image();
        Image result = Pipeline.standard()
                .fuse(room(type, LINEAR, value -> Math.pow(value, 2.2)))
                .image();
        assertThat(result.sampleType()).isEqualTo(type);
        assertThat(result.metadata().hasSameProfile(LINEAR)).isTrue();
        assertThat(Pictures.psnr(
                        mapped(result, SampleType.UINT16, value -> Math.pow(Math.max(value, 0), 1 / 2.2)), expected))
                .isGreaterThan(40);
    }

    @Test
    void anEightBitResultStaysEncodedAndSaysSo() {
        Pipeline shallow = Pipeline.standard().writing(WriteOptions.defaults().withDepth(SampleType.UINT8));
        Image result = shallow.fuse(room(SampleType.UINT16, LINEAR, value -> Math.pow(value, 2.2)))
                .image();
        assertThat(lightOfHalf(result)).isCloseTo(Math.pow(0.5, 2.2), within(0.005));
        assertThat(Pictures.psnr(result, shallow.fuse(Inputs.images(ROOM)).image()))
                .isGreaterThan(38);
    }

    @Test
    void toneMappingTakesLinearLightAndLabelsWhatItMakes() {
        Image radiance = mapped(ROOM.get(1), SampleType.FLOAT32, value -> 50 * Math.pow(value, 4));
        Pipeline.Fused result = Pipeline.standard()
                .method(ToneMapping.standard())
                .fuse(Inputs.images(List.of(radiance.withMetadata(LINEAR))));
        assertThat(result.image().hasSameSamples(ToneMapping.standard().fuse(radiance)))
                .isTrue();
        assertThat(lightOfHalf(result.image())).isCloseTo(Math.pow(0.5, 2.2), within(0.005));
        assertThat(result.report().warnings()).isEmpty();
    }
}
