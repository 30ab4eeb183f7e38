package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Cards.ROOM;
import static dev.exposurefusion.cli.Run.fusion;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.io.ImageFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command replaces only what it wrote itself. */
class OverwriteTest {
    @TempDir
    Path folder;

    private List<Path> frames;

    @BeforeEach
    void writeFrames() throws IOException {
        frames = Cards.write(ROOM, folder.resolve("in"));
    }

    /** Words that start with a slash are within the test's folder. */
    private Run run(String line, String... more) {
        return fusion(
                Stream.of(line.split(" "))
                        .map(word -> word.startsWith("/") ? folder + word : word)
                        .toList(),
                List.of(more));
    }

    private List<Path> allFiles() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "fuse /in -o /a.jpg, a.jpg",
        "fuse /in -o /a.jpg --hdr --strip, a.jpg",
        "fuse /in -o /a.png --strip, a.png",
        "fuse /in -o /a.tif --strip, a.tif",
        "enhance /in/1.png -o /a.png, a.png",
        "merge /in -o /a.hdr --strip, a.hdr",
        "merge /in -o /a.pfm, a.pfm",
        "fuse /in -o /a.jpg --report /mine, mine",
        "fuse /in -o /a.jpg --save-settings /mine, mine",
        "batch /in --count 3 -o /out --save-settings /mine, mine",
        "fuse /in -o /a.jpg --strip --save-aligned /side, side/aligned-02.tif",
        "fuse /in -o /a.jpg --save-weights /side, side/weights-03.png",
        "enhance /in/1.png -m sef -o /a.jpg --save-weights /side, side/weights-02.png",
        "compare /in -m mertens -o /site, site/index.html",
        "compare /in -m mertens -o /site, site/pictures/input-1.png",
        "compare /in -m mertens -o /site, site/pictures/method-mertens.weights-2.png",
        "demo --width 48 -o /demo, demo/bracket/1-dark.jpg",
        "demo --width 48 -o /demo, demo/before-after.jpg"
    })
    void theUsersFileIsKeptAndOurOwnIsReplaced(String line, String name) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, "mine");
        List<Path> before = allFiles();

        run(line).fails(1, file.toString(), "--overwrite");
        assertThat(file).hasContent("mine");
        assertThat(allFiles()).isEqualTo(before);

        run(line, "--overwrite").succeeds();
        assertThat(Files.size(file)).isGreaterThan(4);
        run(line).succeeds();

        Files.write(file, new byte[0]);
        run(line).succeeds();
        assertThat(file).isNotEmptyFile();
    }

    @Test
    void aGlobAfterTheOutputOptionDoesNotDestroyTheFirstFrame() throws IOException {
        byte[] original = Files.readAllBytes(frames.get(0));

        fusion("fuse", "-o", frames).fails(1, "1.png", "--overwrite");
        run("fuse -o /a.jpg --report /in/1.png /in/2.png /in/3.png").fails(1, "1.png", "--overwrite");
        run("fuse /in/1.png /in/2.png -o /in/1.png --overwrite").fails(1, "would replace the input");
        assertThat(frames.get(0)).hasBinaryContent(original);
    }

    @Test
    void theFileOfGroupsIsAnInput() throws IOException {
        String groups = "{\"brackets\":[{\"inputs\":[\"1.png\",\"2.png\"]}]}";
        Files.writeString(folder.resolve("groups.json"), groups);

        run("batch /in --groups /groups.json --save-settings /groups.json -o /out --overwrite")
                .fails(1, "would replace the input");
        assertThat(folder.resolve("groups.json")).hasContent(groups);
    }

    @Test
    void aRetouchedResultAndEditedSettingsAreTheUsers() throws IOException {
        Path result = folder.resolve("a.png");
        Path settings = folder.resolve("saved.txt");
        run("fuse /in -o /a.png -p shadows=0.5 --save-settings /saved.txt").succeeds();
        run("fuse /in -o /b.png --report /a.png").fails(1, "a.png", "--overwrite");

        ImageFiles.write(ROOM.get(1).withMetadata(ImageFiles.describe(result).metadata()), result);
        Files.writeString(settings, Files.readString(settings).replace("0.5", "0.6"));

        run("fuse /in -o /a.png").fails(1, "a.png", "--overwrite");
        run("fuse /in -o /b.png --save-settings /saved.txt").fails(1, "saved.txt", "--overwrite");
        run("fuse /in -o /b.png --settings /saved.txt --crop --save-settings /saved.txt")
                .succeeds();
        assertThat(settings).content().contains("shadows = 0.6", "crop = true");
    }

    @Test
    void settingsOfVersionOneAreReplacedUnlessTheUserAddedToThem() throws IOException {
        String saved = "fusion-settings = 1\nmethod = structure\nparameter.saturation = 1.2\n";
        Files.writeString(folder.resolve("saved.txt"), saved + "# for kitchens\n");
        run("fuse /in -o /a.png --save-settings /saved.txt").fails(1, "saved.txt", "--overwrite");

        Files.writeString(folder.resolve("saved.txt"), saved);
        run("fuse /in -o /a.png --save-settings /saved.txt").succeeds();
    }

    @Test
    void theEnfuseStandInOverwritesAsEnfuseDoes() throws IOException {
        Files.writeString(folder.resolve("a.png"), "mine");
        run("enfuse -o /a.png /in/1.png /in/2.png").succeeds();
        assertThat(ImageFiles.describe(folder.resolve("a.png")).width()).isEqualTo(300);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--no-strip", "--strip"})
    void anEarlierResultInAGlobOrFolderIsLeftOutButIsAnInputAlone(String strip) throws IOException {
        run("fuse /in -o /in/result.png", strip).succeeds();
        byte[] first = Files.readAllBytes(folder.resolve("in/result.png"));

        assertThat(run("fuse /in/1.png /in/2.png /in/3.png /in/result.png -o /in/result.png", strip)
                        .succeeds()
                        .err())
                .contains("result.png: passed over");
        run("fuse /in -o /again.png", strip).succeeds();
        assertThat(folder.resolve("again.png")).hasBinaryContent(first);
        assertThat(folder.resolve("in/result.png")).hasBinaryContent(first);
        assertThat(run("batch /in --count 2 --dry-run").succeeds().out()).doesNotContain("result.png");

        assertThat(run("fuse /in/result.png -o /alone.png").succeeds().err()).doesNotContain("passed over");
    }
}
