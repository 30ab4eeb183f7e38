package dev.exposurefusion.io;

import static dev.exposurefusion.fixtures.Pictures.pixel;
import static dev.exposurefusion.fixtures.Pictures.scene;
import static dev.exposurefusion.io.Encodings.encode;
import static dev.exposurefusion.io.Encodings.withExif;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.fixtures.TagBlock;
import dev.exposurefusion.io.internal.colour.DescribedColours;
import dev.exposurefusion.io.internal.colour.ProfileWriter;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProfileTest {
    private static final ReadOptions FIRST = ReadOptions.defaults().withReference(0);

    private static Image in(byte[] profile, Image image) {
        return image.withMetadata(Metadata.none().withIccProfile(profile));
    }

    @Test
    void profilesThatDifferOnlyInTheirHeaderLeaveSamplesAlone() {
        byte[] other = ProfileWriter.adobeRgb();
        other[25]++;
        Image second = in(other, scene(9, 9));
        assertThat(ImageFiles.asBracket(List.of(in(ProfileWriter.adobeRgb(), scene(9, 9)), second), FIRST)
                        .get(1))
                .isSameAs(second);
    }

    @Test
    void anSrgbProfileIsTheSameAsNone() {
        Image tagged = in(ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData(), scene(9, 9, 3, SampleType.UINT16, 1));
        Image result = ImageFiles.asBracket(List.of(scene(9, 9), tagged), FIRST).get(1);
        assertThat(result.hasSameSamples(tagged)).isTrue();
        assertThat(result.metadata().iccProfile()).isEmpty();
    }

    @Test
    void otherFramesAreConvertedToTheReferences() {
        Image reference = in(ProfileWriter.adobeRgb(), pixel(0.5f, 0.5f, 0.5f));
        Image green = pixel(0, 1, 0).withMask(pixel(0.5f));
        for (List<Image> frames : List.of(
                ImageFiles.asBracket(List.of(reference, green), FIRST),
                ImageFiles.asBracket(List.of(reference, green), ReadOptions.defaults()))) {
            assertThat(frames.get(0).hasSameSamples(reference)).isTrue();
            // The green of sRGB is 144, 255, 60 in Adobe RGB.
            assertThat(255 * frames.get(1).sample(0, 0, 0)).isCloseTo(144, within(1f));
            assertThat(255 * frames.get(1).sample(2, 0, 0)).isCloseTo(60, within(1f));
            assertThat(frames.get(1).mask()).isPresent();
            assertThat(frames.get(1).metadata().iccProfile().orElseThrow()).isEqualTo(ProfileWriter.adobeRgb());
        }
    }

    @Test
    void floatsAboveWhiteSurviveConversion() {
        Image bright =
                Image.builder(1, 1, 3, SampleType.FLOAT32).setSample(1, 0, 0, 3).build();
        Image result = ImageFiles.asBracket(List.of(in(ProfileWriter.adobeRgb(), pixel(0, 0, 0)), bright), FIRST)
                .get(1);
        assertThat(result.sample(1, 0, 0)).isCloseTo(3, within(0.02f));
    }

    @Test
    void aGreyReferenceAmongColourTakesTheColourProfile() {
        Image linearGrey = in(ICC_Profile.getInstance(ColorSpace.CS_GRAY).getData(), pixel(0.2158f));
        Image result = ImageFiles.asBracket(List.of(linearGrey, pixel(0.2f, 0.4f, 0.6f)), FIRST)
                .get(0);
        assertThat(255 * result.sample(1, 0, 0)).isCloseTo(128, within(1f));
        assertThat(result.metadata().iccProfile()).contains(DescribedColours.SRGB.profile(3));
    }

    @Test
    void theAdobeRgbMarkCountsAsAProfileUntilTheFrameIsConverted() {
        TagBlock photo = new TagBlock().with(0xA001, 0xFFFF).with(0xA005, new TagBlock().with(1, "R03"));
        byte[] file = withExif(
                encode(scene(9, 9), ImageFormat.JPEG),
                new TagBlock().with(0x8769, photo).toBytes());
        Image marked = ImageFiles.read(file);
        assertThat(marked.metadata().iccProfile().orElseThrow()).isEqualTo(ProfileWriter.adobeRgb());
        Image converted =
                ImageFiles.asBracket(List.of(scene(9, 9), marked), FIRST).get(1);
        assertThat(ImageFiles.read(encode(converted, ImageFormat.JPEG))
                        .metadata()
                        .iccProfile())
                .contains(DescribedColours.SRGB.profile(3));
    }

    @Test
    void theMarkIsTheSameAsAdobesOwnProfile() {
        Image real = ImageFiles.read(Shared.path("data/camera/library-adobergb-24mp/DSC02988.jpg"))
                .crop(0, 0, 9, 9);
        Image marked = in(ProfileWriter.adobeRgb(), scene(9, 9, 3, SampleType.UINT16, 1));
        assertThat(ImageFiles.asBracket(List.of(real, marked), FIRST).get(1).hasSameSamples(marked))
                .isTrue();
    }

    @Test
    void aCorruptProfileThatIsNeededNamesItsFile() {
        byte[] profile = ProfileWriter.adobeRgb();
        Arrays.fill(profile, 128, profile.length, (byte) 7);
        Image bad =
                scene(9, 9).withMetadata(Metadata.none().withIccProfile(profile).withName("bad.jpg"));
        assertThatThrownBy(() -> ImageFiles.asBracket(List.of(scene(9, 9), bad), FIRST))
                .isInstanceOf(ImageFileException.class)
                .hasMessageStartingWith("bad.jpg: its colour profile is corrupt");
    }
}
