package dev.exposurefusion.io;

import static dev.exposurefusion.fixtures.Pictures.scene;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.SampleType;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OutputFormatTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"JPEG", "PNG", "TIFF", "RADIANCE", "PFM"})
    void eachSuffixAndDepthThatAFormatDeclaresIsWritten(ImageFormat format) {
        for (String suffix : format.extensions()) {
            for (SampleType depth : format.isWritable() ? format.writableDepths() : List.of(SampleType.FLOAT32)) {
                Path file = folder.resolve("out." + suffix);
                if (format.isWritable()) {
                    ImageFiles.write(scene(9, 7), file, WriteOptions.defaults().withDepth(depth));
                } else {
                    RadianceFiles.write(scene(9, 7), file, WriteOptions.defaults());
                }
                assertThat(ImageFiles.describe(file))
                        .extracting(ImageDescription::format, ImageDescription::sampleType)
                        .containsExactly(format, depth);
            }
        }
    }

    @Test
    void aRefusalListsTheFormatsThatWouldDo() {
        WriteOptions options = WriteOptions.defaults();
        assertThatThrownBy(() -> ImageFormat.forOutput("a.hdr"))
                .hasMessage("a.hdr: .hdr files cannot be written; end the name in .jpg, .png or .tif");
        assertThatThrownBy(() -> RadianceFiles.checkOutput(folder.resolve("a.png"), List.of()))
                .hasMessageEndingWith("cannot hold radiance; end the name in .dng, .exr, .hdr, .pfm or .tif");
        assertThatThrownBy(() -> options.depthFor(ImageFormat.PFM, SampleType.FLOAT32))
                .hasMessage("PFM cannot be written; choose JPEG, PNG or TIFF");
        assertThatThrownBy(() -> options.withDepth(SampleType.UINT16).depthFor(ImageFormat.JPEG, SampleType.UINT8))
                .hasMessageContaining("write a .png or .tif file");
        assertThatThrownBy(() -> options.withDepth(SampleType.FLOAT32).depthFor(ImageFormat.PNG, SampleType.UINT8))
                .hasMessageContaining("write a .tif file");
        assertThatThrownBy(() -> options.withGainMap(scene(4, 4, 1, SampleType.UINT8, 1), 2)
                        .depthFor(ImageFormat.PNG, SampleType.UINT8))
                .hasMessage("only a JPEG can hold a gain map, not a PNG");
    }
}
