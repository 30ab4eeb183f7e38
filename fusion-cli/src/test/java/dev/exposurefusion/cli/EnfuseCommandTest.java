package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Run.fusion;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.fixtures.TagBlock;
import dev.exposurefusion.io.ImageFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnfuseCommandTest {
    private static final String CONTRAST = "--exposure-weight=0 --saturation-weight=0 --contrast-weight=1";

    @TempDir
    Path temp;

    private List<Path> frames;
    private Path out;

    @BeforeEach
    void writeBracket() throws IOException {
        frames = Cards.write(Cards.ROOM, temp.resolve("café au lait"));
        out = temp.resolve("out.tif");
    }

    private double likenessToEnfuse(String options, List<Path> inputs) throws Exception {
        List<String> words = List.of(options.split(" "));
        Run.process(new ProcessBuilder(
                        Run.words(Cards.program("enfuse"), words, "-o", temp.resolve("peer.tif"), inputs)))
                .succeeds();
        fusion("enfuse", words, "-o", out, inputs).succeeds();
        assertThat(Outside.run(temp, "identify -format %wx%h%O%[channels]%z out.tif"))
                .isEqualTo(Outside.run(temp, "identify -format %wx%h%O%[channels]%z peer.tif"));
        return Pictures.psnr(shown(ImageFiles.read(out)), shown(ImageFiles.read(temp.resolve("peer.tif"))));
    }

    private static Image shown(Image image) {
        return Pictures.draw(
                image.width(),
                image.height(),
                3,
                (c, x, y) -> image.sample(c, x, y) * image.mask().orElseThrow().sample(0, x, y));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--soft-mask",
                "-w",
                "-l 3",
                "-l -2",
                "--hard-mask",
                CONTRAST,
                CONTRAST + " --hard-mask --contrast-window-size=9",
                CONTRAST + " --contrast-edge-scale=1",
                "--entropy-weight=0.4 --entropy-window-size=5 --entropy-cutoff=3%",
                "--depth 16 --exposure-optimum 0.6 --exposure-width 0.3",
                "--exposure-cutoff=2%:-2 --exposure-weight-function=lorentz",
                "--gray-projector=l-star --saturation-weight=1",
                "--gray-projector=channel-mixer:0.5:0.2:0.1"
            })
    void thePictureIsEnfuses(String options) throws Exception {
        assertThat(likenessToEnfuse(options, frames)).isGreaterThan(40);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--compression=LZW", "-f200x100+10+5", "-f 100x50+80+25"})
    void soItIsOfHuginsLayers(String options) throws Exception {
        assertThat(likenessToEnfuse(options, Shared.files("cases/cropped-layers")))
                .isGreaterThan(40);
    }

    @Test
    void theOrientationTagIsIgnoredAsEnfuseIgnoresIt() throws Exception {
        ImageFiles.write(Cards.ROOM.get(1), temp.resolve("a.jpg"));
        Outside.run(temp, "exiftool -q -n -Orientation=6 a.jpg");

        assertThat(likenessToEnfuse("-v", List.of(temp.resolve("a.jpg"), frames.get(0))))
                .isGreaterThan(40);
    }

    @Test
    void callersFindAVersionAndTheirLinesWork() {
        assertThat(fusion("enfuse", "-V").succeeds().out())
                .startsWith("enfuse 4.2.0\n")
                .contains("Exposure Fusion");
        assertThat(fusion("enfuse", "--help").succeeds().out()).contains("--hard-mask");
        fusion(
                        "enfuse",
                        "-l",
                        20,
                        "-c",
                        "--compression=DEFLATE",
                        "--hard-mask",
                        "--exposure-weight=1",
                        "--contrast-weight=0",
                        "-v",
                        "-o",
                        out,
                        frames)
                .succeeds();
        fusion(
                        "enfuse",
                        "--exposure-mu=0.5",
                        "--exposure-sigma=0.2",
                        "-m",
                        1024,
                        "--parameter=a=b",
                        "--compression=90",
                        "-o",
                        temp.resolve("a.jpg"),
                        "-w",
                        "--",
                        frames)
                .succeeds();
        assertThat(ImageFiles.describe(temp.resolve("a.jpg")).processing().orElseThrow())
                .startsWith("additive");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--load-masks",
                "--wrap=both",
                "--blend-colorspace=cielab",
                "-g",
                "--layer-selector=last-layer",
                "--exposure-weight=much",
                "--levels=0",
                "--gray-projector=grey",
                "--depth=12",
                "--sharpen"
            })
    void whatWeLackIsRefusedByName(String option) {
        fusion("enfuse", option, "-o", out, frames).fails(2, option.split("=", -1)[0]);
        assertThat(out).doesNotExist();
    }

    @Test
    void anotherMethodGivesOurPicture() {
        fusion("enfuse", "--method=structure", "--exposure-weight=1", "-o", out, frames)
                .succeeds();

        assertThat(ImageFiles.read(out)
                        .withMask(null)
                        .hasSameSamples(Fusion.standard().fuse(Cards.ROOM)))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true"})
    void responseFilesWorkAsEditorsSaveThem(String encoding, boolean mark) throws IOException {
        Path list = Files.createDirectory(temp.resolve("lists")).resolve("a b.list");
        Files.writeString(
                list,
                (mark ? "\uFEFF" : "") + "# frames\r\n\r\n  ../café au lait/1.png \r\n@ ../more",
                Charset.forName(encoding));
        Files.writeString(temp.resolve("more"), "# glob: wildcard\rcafé au lait/[23].png");

        fusion("enfuse", "-o", out, "@" + list).succeeds();

        assertThat(ImageFiles.read(out)
                        .withMask(null)
                        .hasSameSamples(Fusion.method("additive").fuse(Cards.ROOM)))
                .isTrue();
    }

    @Test
    void aBadResponseFileIsNamed() throws IOException {
        fusion("enfuse", "-o", out, "@" + Files.writeString(temp.resolve("loop"), "@loop"))
                .fails(1, "loop", "itself");
        fusion("enfuse", "-o", out, "@" + frames.get(0)).fails(1, "1.png", "not text in UTF-8");
        fusion("enfuse", "-o", out, "@" + Files.write(temp.resolve("large"), new byte[2 << 20]))
                .fails(1, "large", "not a response file");
        Path western = Files.writeString(temp.resolve("western"), "café.png", Charset.forName("windows-1252"));
        fusion("enfuse", "-o", out, "@" + western).fails(1, "western", "save it as UTF-8");
        fusion("enfuse", "-o", out, "@" + temp.resolve("gone")).fails(1, "gone", "no such");
    }

    @Test
    void masksAreSavedByTheirTemplatesAndNeverOverAnInput() throws IOException {
        fusion("enfuse", "--hard-mask", "--save-masks=%D/soft-%02n-%f.tif:%D/hard%i.tif", "-o", out, frames)
                .succeeds();

        assertThat(Cards.names(temp)).contains("soft-01-1.tif", "soft-03-3.tif", "hard0.tif", "hard2.tif", "out.tif");
        assertThat(Arrays.stream(Pictures.plane(ImageFiles.read(temp.resolve("hard1.tif")), 0))
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::rint)
                        .distinct()
                        .count())
                .isEqualTo(2);
        fusion("enfuse", "--save-masks=%p", "-o", out, frames).fails(1, "1.png");
    }

    private Image made(Object... words) {
        fusion("enfuse", "-o", out, List.of(words)).succeeds();
        return ImageFiles.read(out);
    }

    @ParameterizedTest
    @CsvSource({
        "--blend-colorspace=ciecam, -c",
        "--exposure-width=0.0, --exposure-width=0.001",
        "--exposure-cutoff=3%/97%, --exposure-cutoff=3%:97%",
        "--saturation-weight=3, --saturation-weight=1"
    })
    void whatEnfuseAlsoAcceptsMeansWhatItDoesThere(String option, String same) {
        assertThat(made(option, frames.get(0), frames.get(2)).hasSameSamples(made(same, frames.get(0), frames.get(2))))
                .isTrue();
    }

    @Test
    void pagesAreChosenByANamesEnding() throws Exception {
        Path stack = temp.resolve("stack.tif");
        byte[] strips = {40, 40, 40, 40, 90, 90, 90, 90, 120, 120, 120, 120};
        IntFunction<TagBlock> page =
                i -> TagBlock.greyTiff(2, 2, 8).with(273, 8 + 4 * i).with(279, 4);
        Files.write(
                stack,
                page.apply(0)
                        .followedBy(page.apply(1).followedBy(page.apply(2)))
                        .toBytes(strips));

        assertThat(255 * made(stack + "[2]").sample(0, 0, 0)).isCloseTo(90, within(0.5f));
        assertThat(made(stack + "[2.._]").hasSameSamples(made(stack + "[2]", stack + "[-1]")))
                .isTrue();
        fusion("enfuse", "-o", out, stack + "[4]").fails(2, "no page 4");
    }

    @Test
    void aPatternMayNameFolders() throws Exception {
        Cards.write(Cards.ROOM.subList(0, 1), temp.resolve("shots/a"));
        Cards.write(Cards.ROOM.subList(2, 3), temp.resolve("shots/b"));
        Path list = Files.writeString(temp.resolve("shots/list"), "# glob: wildcard\n*/*.png\n");

        assertThat(made("@" + list).hasSameSamples(made(temp.resolve("shots/a/1.png"), temp.resolve("shots/b/1.png"))))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "16"})
    void aPixmapHoldsTheSamePicture(String depth) throws Exception {
        fusion("enfuse", "-d", depth, "-o", temp.resolve("a.ppm"), frames).succeeds();
        Outside.run(temp, "convert a.ppm from-ppm.tif");

        assertThat(Pictures.psnr(
                        ImageFiles.read(temp.resolve("from-ppm.tif")),
                        made("-d", depth, frames.get(0), frames.get(1), frames.get(2))))
                .isGreaterThan(90);
    }
}
