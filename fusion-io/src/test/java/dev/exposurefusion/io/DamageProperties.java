package dev.exposurefusion.io;

import static dev.exposurefusion.fixtures.Pictures.scene;
import static dev.exposurefusion.io.Encodings.encode;
import static dev.exposurefusion.io.Encodings.encodeWithJdk;
import static dev.exposurefusion.io.Encodings.tiff;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.fixtures.TagBlock;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.zip.CRC32;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** A damaged file gives a picture or an error that a parser meant to throw. */
class DamageProperties {
    private static final ReadOptions SMALL = ReadOptions.defaults()
            .withMaxPixels(1_000_000)
            .withExecution(Execution.standard().threads(1));
    static final Map<String, byte[]> FILES = files();

    private static Map<String, byte[]> files() {
        Image plain = scene(24, 20);
        Image labelled = plain.withMetadata(MetadataTest.camera());
        Map<String, byte[]> files = new TreeMap<>();
        files.put("labelled.jpg", encode(labelled, ImageFormat.JPEG));
        files.put("labelled.png", encode(labelled.crop(0, 0, 4, 4), ImageFormat.PNG));
        files.put("labelled.tif", encode(labelled.crop(0, 0, 4, 4), ImageFormat.TIFF));
        files.put("subsampled.jpg", encodeWithJdk(plain, "jpeg", param -> {}));
        files.put("progressive.jpg", encodeWithJdk(plain, "jpeg", Encodings::progressive));
        files.put("interlaced.png", encodeWithJdk(scene(5, 5), "png", Encodings::progressive));
        files.put("lzw.tif", encodeWithJdk(scene(18, 3), "tiff", tiff("LZW", true)));
        files.put("packbits.tif", encodeWithJdk(scene(6, 10), "tiff", tiff("PackBits", false)));
        files.put("jpeg.tif", encodeWithJdk(plain, "tiff", tiff("JPEG", true)));
        files.put("float.tif", encode(scene(3, 3, 3, SampleType.FLOAT32, 1), ImageFormat.TIFF));
        files.put("plain.bmp", encodeWithJdk(scene(4, 4), "bmp", param -> {}));
        files.put("plain.gif", encodeWithJdk(scene(4, 4), "gif", param -> {}));
        files.put("coded.png", Encodings.withChunk(encode(scene(2, 2), ImageFormat.PNG), "cICP", new byte[] {12, 8, 0, 1
        }));
        files.put(
                "stack.tif",
                TagBlock.greyTiff(2, 2, 16)
                        .with(281, 4095)
                        .followedBy(TagBlock.greyTiff(2, 2, 16))
                        .toBytes(new byte[8]));
        files.put("runs.hdr", RadianceTest.RUNS.getBytes(ISO_8859_1));
        files.put("flat.hdr", RadianceTest.OLD_RUNS.getBytes(ISO_8859_1));
        files.put("grey.pfm", RadianceTest.PFM.getBytes(ISO_8859_1));
        files.put("floats.dng", RawDevelopmentTest.floats((char) 34894));
        for (String name :
                List.of("gradient-lossy.webp", "gradient-lossless.webp", "zips.exr", "piz.exr", "rle-tiles.exr")) {
            try (InputStream in = DamageProperties.class.getResourceAsStream(name)) {
                files.put(name, in.readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return files;
    }

    @Provide
    Arbitrary<String> names() {
        return Arbitraries.of(FILES.keySet());
    }

    @Property
    void aTruncatedFileIsAnErrorOrTheWholePicture(@ForAll("names") String name) {
        byte[] file = FILES.get(name);
        Image whole = ImageFiles.read(file);
        for (int length = 0; length < file.length; length++) {
            Optional<Image> image = attempt(Arrays.copyOf(file, length), name);
            assertThat(image.map(whole::hasSameSamples)).as("%d bytes", length).isNotEqualTo(Optional.of(false));
        }
    }

    @Property(seed = "11", tries = 1500)
    void aMutatedFileIsAPictureOrOurError(@ForAll("names") String name, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < 10; i++) {
            byte[] file = mutate(FILES.get(name), random);
            if (name.endsWith(".png")) {
                mendChecksums(file);
            }
            attempt(file, name).ifPresent(image -> {
                Image back = ImageFiles.read(encode(
                        image,
                        ImageFormat.TIFF,
                        WriteOptions.defaults()
                                .withExecution(Execution.standard().threads(1))));
                assertThat(back.hasSameSamples(image)).isTrue();
            });
        }
    }

    @Example
    void aJpegWithAWipedStretchIsAnError() {
        for (boolean progressive : List.of(false, true)) {
            byte[] file = encodeWithJdk(scene(400, 300), "jpeg", progressive ? Encodings::progressive : param -> {});
            for (int end : List.of(file.length / 2 + 512, file.length - 2, file.length)) {
                byte[] wiped = file.clone();
                Arrays.fill(wiped, file.length / 2, end, (byte) 0);
                assertThat(attempt(wiped, "wiped.jpg")).isEmpty();
            }
        }
    }

    @Example
    void aJpegCutShortAndClosedIsAnError() {
        byte[] file = encodeWithJdk(scene(100, 100), "jpeg", param -> {});
        byte[] cut = Arrays.copyOf(file, file.length * 3 / 4);
        System.arraycopy(file, file.length - 2, cut, cut.length - 2, 2);
        assertThat(attempt(cut, "cut.jpg")).isEmpty();
    }

    @Example
    void aChangedByteInCheckedDataIsAnError() {
        for (ImageFormat format : List.of(ImageFormat.PNG, ImageFormat.TIFF)) {
            byte[] file = encode(scene(30, 30), format);
            file[file.length / 2] ^= 1;
            assertThat(attempt(file, "changed")).isEmpty();
        }
    }

    static byte[] mutate(byte[] original, SplittableRandom random) {
        byte[] file = original.clone();
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            int at = random.nextInt(file.length);
            file[at] = (byte)
                    switch (random.nextInt(5)) {
                        case 0 -> file[at] ^ (1 << random.nextInt(8));
                        case 1 -> random.nextInt(18);
                        case 2 -> 0xFF;
                        case 3 -> 0;
                        default -> random.nextInt(256);
                    };
        }
        return file;
    }

    /** Otherwise the checksums would shield the rest of the parser. */
    static void mendChecksums(byte[] png) {
        ByteBuffer file = ByteBuffer.wrap(png);
        for (int at = 8; at + 12 <= png.length; ) {
            int length = file.getInt(at);
            if (length < 0 || length > png.length - at - 12) {
                return;
            }
            CRC32 crc = new CRC32();
            crc.update(png, at + 4, length + 4);
            file.putInt(at + 8 + length, (int) crc.getValue());
            at += length + 12;
        }
    }

    private static Optional<Image> attempt(byte[] file, String name) {
        try {
            ImageFiles.describe(new ByteArrayInputStream(file), name).captureTime();
            return Optional.of(ImageFiles.read(new ByteArrayInputStream(file), name, SMALL));
        } catch (ImageFileException e) {
            if (e.getCause() instanceof RuntimeException accident) {
                throw accident;
            }
            assertThat(e).hasMessageStartingWith(name + ": ");
            return Optional.empty();
        }
    }
}
