package dev.exposurefusion.io;

import static dev.exposurefusion.fixtures.Outside.run;
import static dev.exposurefusion.fixtures.Pictures.scene;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Outside;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SealTest {
    private static final WriteOptions SEALED = WriteOptions.defaults().withSeal("a1-b2");

    private static final Image PICTURE =
            scene(40, 30).withMetadata(Metadata.none().withProcessing("eef"));

    @TempDir
    Path folder;

    private Path write(String name, WriteOptions options) {
        Path file = folder.resolve(name);

        if (name.matches(".*(hdr|pfm)")) {
            RadianceFiles.write(PICTURE, file, options);
        } else {
            ImageFiles.write(
                    PICTURE,
                    file,
                    name.startsWith("gain") ? options.withGainMap(scene(8, 6, 1, SampleType.UINT8, 1), 2) : options);
        }
        return file;
    }

    private static boolean isUnchanged(byte[] file) {
        return ImageSource.of(file, "file").isUnchangedOutput();
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.jpg", "gain.jpg", "out.png", "out.tif", "out.hdr"})
    void anyChangeBreaksTheSeal(String name) throws IOException {
        byte[] file = Files.readAllBytes(write(name, SEALED));

        assertThat(isUnchanged(file)).isTrue();
        assertThat(ImageSource.of(file, name).seal()).contains("a1-b2");
        assertThat(isUnchanged(Arrays.copyOf(file, file.length + 1))).isFalse();
        assertThat(isUnchanged(Arrays.copyOf(file, file.length - 1))).isFalse();
        for (int at = 0; at < file.length - 70; at += 7) {
            byte[] changed = file.clone();
            changed[at] ^= 1;
            assertThat(isUnchanged(changed)).as("byte %d", at).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.jpg", "gain.jpg", "out.png", "out.tif", "out.hdr", "out.pfm"})
    void onlyASealedFileIsReplaceable(String name) {
        Path plain = write(name, WriteOptions.defaults());
        Image samples = ImageFiles.read(plain);
        assertThatThrownBy(() -> OutputFiles.checkReplaceable(plain)).hasMessageContaining(name);

        Path sealed = write(name, SEALED);
        OutputFiles.checkReplaceable(sealed);
        assertThat(ImageFiles.read(sealed).hasSameSamples(samples)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.jpg", "out.png", "out.tif"})
    void aStreamGetsTheSameBytes(String name) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageFiles.write(PICTURE, out, ImageFormat.forOutput(name), SEALED);
        assertThat(write(name, SEALED)).hasBinaryContent(out.toByteArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.jpg", "out.png", "out.tif"})
    void aStrippedResultIsKnownByItsLabel(String name) {
        assertThat(ImageFiles.describe(write(name, SEALED.withStrip(true))).isResult())
                .isTrue();
        assertThat(ImageFiles.describe(write(name, SEALED.withStrip(true).withSeal("")))
                        .isResult())
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.jpg", "gain.jpg", "out.png", "out.tif", "out.hdr", "out.pfm"})
    void otherProgramsReadASealedFileWithoutComplaint(String name) throws Exception {
        Outside.require("identify");
        List<String> signature = List.of("sh", "-c", "identify -format %# " + name + " 2>&1");
        String warnings = "exiftool -validate -warning -a -s " + name;
        write(name, WriteOptions.defaults());
        List<String> plain = List.of(new String(run(folder, signature), StandardCharsets.UTF_8), run(folder, warnings));

        write(name, SEALED);
        assertThat(List.of(new String(run(folder, signature), StandardCharsets.UTF_8), run(folder, warnings)))
                .isEqualTo(plain);
    }

    @ParameterizedTest
    @ValueSource(strings = {"version-1.jpg", "version-1.png", "version-1.tif", "version-1.hdr"})
    void aResultFromBeforeSealsIsOursUntilAnotherProgramSavesIt(String name) throws Exception {
        Path file = folder.resolve(name);
        try (InputStream sample = getClass().getResourceAsStream(name)) {
            Files.copy(sample, file);
        }
        assertThat(ImageFiles.describe(file).isResult()).isTrue();
        assertThat(ImageSource.of(file).isUnchangedOutput()).isTrue();

        run(folder, "convert " + name + " -negate retouched-" + name);
        assertThat(ImageSource.of(folder.resolve("retouched-" + name)).isUnchangedOutput())
                .isFalse();
        if (!name.endsWith("hdr")) {
            run(folder, "exiftool -q -XMP:Rating=5 " + name);
            assertThat(ImageSource.of(file).isUnchangedOutput()).isFalse();
        }
    }

    @Test
    void theFingerprintReadsLittleOfALargeFileAndIgnoresItsName() throws IOException {
        byte[] large = new byte[5_000_000];
        Path file = Files.write(folder.resolve("large"), large);
        long original = ImageSource.of(file).fingerprint();

        assertThat(ImageSource.of(new ByteArrayInputStream(large), "other").fingerprint())
                .isEqualTo(original);
        assertThat(ImageSource.of(Arrays.copyOf(large, large.length + 1), "").fingerprint())
                .isNotEqualTo(original);
        for (int at : new int[] {200, large.length - 200, 100_000}) {
            byte[] changed = large.clone();
            changed[at] = 1;
            assertThat(ImageSource.of(changed, "").fingerprint() == original).isEqualTo(at == 100_000);
        }
    }

    @Test
    void anUnsealedRadianceFileThatAnotherToolAddedAHeaderLineToIsNotOurs() throws IOException {
        try (InputStream sample = getClass().getResourceAsStream("version-1.hdr")) {
            String file = new String(sample.readAllBytes(), StandardCharsets.ISO_8859_1);
            assertThat(isUnchanged(
                            file.replace("FORMAT=", "pfilt -e +1\nFORMAT=").getBytes(StandardCharsets.ISO_8859_1)))
                    .isFalse();
        }
    }
}
