package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Run.fusion;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.RawFiles;
import dev.exposurefusion.hdr.GainMaps;
import dev.exposurefusion.hdr.Merger;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HdrCommandTest {
    private static final String XMP_FORM = "http://ns.adobe.com/xap/1.0/";
    private static final String ISO_FORM = "urn:iso:std:iso:ts:21496:-1";

    @TempDir
    Path temp;

    private List<Path> frames;
    private Path out;

    @BeforeEach
    void writeBracket() throws IOException {
        frames = Cards.write(
                IntStream.range(0, 3)
                        .mapToObj(i -> Cards.shot(Cards.ROOM.get(i), i, 512 >> (3 * i)))
                        .toList(),
                temp.resolve("bracket"));
        out = temp.resolve("out.jpg");
    }

    /** Returns what the decoder prints, for the result with one of its two descriptions made unrecognisable. */
    private String rebuildWithout(String... forms) throws Exception {
        Path decoder = Cards.ROOT.resolve(".ci/gain-map");
        assumeTrue(Files.exists(decoder.resolve("node_modules")), "run npm install in " + decoder);
        String file = Files.readString(out, StandardCharsets.ISO_8859_1);
        for (String form : forms) {
            assertThat(file).contains(form);
            file = file.replace(form, "x".repeat(form.length()));
        }
        Path changed = Files.writeString(temp.resolve("one-form.jpg"), file, StandardCharsets.ISO_8859_1);
        return Run.process(new ProcessBuilder(Run.words(
                        Cards.program("node"), decoder.resolve("rebuild.mjs"), changed, temp.resolve("light.pfm"))))
                .succeeds()
                .out();
    }

    @ParameterizedTest
    @ValueSource(strings = {XMP_FORM, ISO_FORM})
    void anotherDecoderRebuildsTheLightFromEitherForm(String hidden) throws Exception {
        fusion("fuse", frames, "--no-align", "--stops", "-3,0,3", "--hdr", "--headroom", 2.5, "-o", out)
                .succeeds();
        Image map = GainMaps.of(
                Fusion.standard().fuse(Cards.ROOM),
                Merger.standard().stops(-3, 0, 3).merge(Cards.ROOM),
                2.5,
                Execution.standard());
        Image base = ImageFiles.read(out);

        assertThat(rebuildWithout(hidden)).isEmpty();

        Image light = ImageFiles.read(temp.resolve("light.pfm"));
        DoubleUnaryOperator curve = LinearLight.curve(Metadata.none());
        double gained = Pictures.mean(300, 200, (c, x, y) -> map.sample(0, x, y) > 0.2 ? 1 : 0);
        double error = Pictures.mean(
                300,
                200,
                (c, x, y) -> Math.abs(Math.log((light.sample(c, x, y) + 1e-3)
                                / (curve.applyAsDouble(base.sample(c, x, y)) * Math.pow(2, 2.5 * map.sample(0, x, y))
                                        + 1e-3))
                        / Math.log(2)));
        assertThat(gained).isGreaterThan(0.05);
        // All the error is laid on the part that gains.
        assertThat(error / gained).isLessThan(0.1);
        assertThat(rebuildWithout(XMP_FORM, ISO_FORM)).contains("no gain map");
    }

    @Test
    void theOrdinaryPictureKeepsItsPixelsAndTheFileIsSound() throws Exception {
        Path plain = temp.resolve("plain.jpg");
        fusion("fuse", frames, "-o", plain).succeeds();
        assertThat(fusion("fuse", frames, "--hdr", "-o", out).succeeds().err()).isEmpty();

        assertThat(ImageFiles.read(out).hasSameSamples(ImageFiles.read(plain))).isTrue();
        assertThat(Files.size(out)).isLessThan(Files.size(plain) * 5 / 4);
        // Before version 13, exiftool does not know the ISO segment.
        assertThat(Outside.run(temp, "exiftool -s3 -validate -warning -a out.jpg")
                        .lines())
                .allMatch(line -> line.matches("OK|1 Warning .minor.|.minor. Unknown APP2 segment"));
        assertThat(ImageFiles.read(Outside.run(temp, List.of("exiftool", "-b", "-MPImage2", "out.jpg")))
                        .channels())
                .isOne();
    }

    @Test
    void batchesAndToneMappingsGetAMapToo() throws Exception {
        fusion("batch", temp.resolve("bracket"), "--hdr", "--strip", "-o", temp).succeeds();
        fusion("tonemap", Cards.radianceMap(temp.resolve("room.pfm")), "--hdr", "-o", out)
                .succeeds();

        assertThat(Outside.run(temp, "exiftool -T -NumberOfImages 1-fused.jpg out.jpg"))
                .isEqualTo("2\n2\n");
    }

    @Test
    void whatCannotHaveAMapIsRefused() {
        fusion("fuse", frames, "--hdr", "-o", temp.resolve("out.png")).fails(2, "JPEG", "gain map");
        fusion("batch", temp.resolve("bracket"), "--hdr", "--format", "tif", "-o", temp)
                .fails(2, "JPEG");
        fusion("fuse", frames.get(0), "--hdr", "-o", out).fails(1, "1.png", "8-bit");
        fusion("fuse", frames, "--hdr", "--headroom", 40, "-o", out).fails(2, "headroom");
        fusion("merge", frames, "-o", out).fails(2, ".hdr");
        fusion("merge", frames, "--stops", "0,1", "-o", temp.resolve("a.hdr")).fails(2, "--stops", "3 frames");
        fusion("merge", frames, "--stops", "a,b,c", "-o", temp.resolve("a.hdr")).fails(2, "--stops");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.hdr", "a.pfm", "a.tif"})
    void eachFormatHoldsTheRadianceAndIsNoFrameAfterwards(String name) throws Exception {
        Path bracket = temp.resolve("bracket");
        Image due = Pipeline.standard().merge(Inputs.files(frames)).image();

        assertThat(fusion("merge", bracket, "-o", bracket.resolve(name))
                        .succeeds()
                        .err())
                .isEmpty();

        Image read = ImageFiles.read(bracket.resolve(name));
        assertThat(Pictures.mean(
                        300, 200, (c, x, y) -> Math.abs(read.sample(c, x, y) / (due.sample(c, x, y) + 1e-9) - 1)))
                .isLessThan(0.01);
        assertThat(Pictures.samples(read).getMax()).isGreaterThan(2);
        assertThat(LinearLight.isLinear(read.metadata())).isEqualTo(name.endsWith("tif"));
        assertThat(Outside.run(bracket, "identify -format %wx%h " + name)).isEqualTo("300x200");
        assertThat(fusion("fuse", bracket, "-o", out).succeeds().err()).contains(name + ": passed over");
    }

    @Test
    void withoutExposuresItSaysThatItEstimatedThem() throws IOException {
        assertThat(fusion("merge", Cards.write(Cards.ROOM, temp.resolve("bare")), "-o", temp.resolve("a.hdr"))
                        .succeeds()
                        .err())
                .contains("estimated", "--stops");
    }

    @Test
    void rawFramesNeedNoCurve() throws IOException {
        Outside.require("dcraw_emu");
        RawFiles camera = new RawFiles(128, 96, (c, x, y) -> 0.02 * Math.pow(2, x / 16.0));
        Path card = Files.createDirectory(temp.resolve("card"));
        for (int i = 0; i < 3; i++) {
            Files.write(card.resolve(i + ".dng"), camera.shoot(Math.pow(4, i - 2), i));
        }

        Image merged = Pipeline.standard().merge(Inputs.files(List.of(card))).image();

        assertThat(merged.sample(1, 112, 40) / merged.sample(1, 16, 40)).isCloseTo(64, within(2f));
    }
}
