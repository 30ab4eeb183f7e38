package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Run.fusion;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.TagBlock;
import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.pipeline.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedSettingsTest {
    @TempDir
    Path temp;

    private Path bracket;
    private Path text;

    @BeforeEach
    void writeBracket() throws IOException {
        bracket = temp.resolve("in");
        text = temp.resolve("saved.txt");
        Cards.write(Cards.ROOM, bracket);
    }

    @Test
    void aFileOrAResultGivesTheSameFileAgainInFuseAndBatch() {
        Path first = temp.resolve("first.jpg");
        Path again = temp.resolve("again.jpg");
        fusion(
                        "fuse",
                        bracket,
                        "-o",
                        first,
                        "-m",
                        "eef",
                        "-p",
                        "beta=0,5",
                        "--finisher",
                        "stretch",
                        "--no-align",
                        "--quality",
                        80,
                        "--save-settings",
                        text)
                .succeeds();
        for (Path source : List.of(text, first)) {
            fusion("fuse", bracket, "-o", again, "--settings", source).succeeds();
            assertThat(again).hasSameBinaryContentAs(first);
        }
        Run batch = fusion(
                        "batch",
                        bracket,
                        "--count",
                        3,
                        "--format",
                        "jpg",
                        "-o",
                        temp.resolve("out"),
                        "--settings",
                        first,
                        "--json")
                .succeeds();
        assertThat(Path.of(batch.json()
                        .getAsJsonArray("brackets")
                        .get(0)
                        .getAsJsonObject()
                        .get("output")
                        .getAsString()))
                .hasSameBinaryContentAs(first);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--strip", "--private"})
    void strippingIsSaved(String option) throws IOException {
        byte[] exif =
                new TagBlock().with(0x8825, new TagBlock().with(18, "SECRET")).toBytes();
        Path placed = temp.resolve("placed");
        Cards.write(
                Cards.ROOM.stream()
                        .map(frame -> frame.withMetadata(Metadata.none().withExif(exif)))
                        .toList(),
                placed);
        Path later = temp.resolve("later.jpg");

        fusion("fuse", placed, option, "--save-settings", text, "-o", temp.resolve("first.jpg"))
                .succeeds();
        fusion("fuse", placed, "--settings", text, "-o", later).succeeds();
        assertThat(later).content(StandardCharsets.ISO_8859_1).doesNotContain("SECRET");

        fusion("fuse", placed, "--settings", text, option.replace("--", "--no-"), "-o", later)
                .succeeds();
        assertThat(later).content(StandardCharsets.ISO_8859_1).contains("SECRET");
    }

    @Test
    void aBatchsReferenceIsSavedForItsOwnBrackets() throws IOException {
        Path other = temp.resolve("other");
        Cards.write(Pictures.room(90, 60, 0.25, 1, 4), other);
        Path result = temp.resolve("a.png");
        fusion("batch", bracket, "--count", 3, "--reference", 1, "--save-settings", text, "-o", temp.resolve("out"))
                .succeeds();

        assertThat(fusion("fuse", bracket, "--settings", text, "-o", result)
                        .succeeds()
                        .err())
                .isEmpty();
        assertThat(Settings.read(result).get(Setting.REFERENCE)).contains(1);
        assertThat(fusion("fuse", other, "--settings", text, "-o", result)
                        .succeeds()
                        .err())
                .contains("left out: reference");
        assertThat(Settings.read(result).get(Setting.REFERENCE)).isEmpty();
        fusion("fuse", other, "--settings", text, "--reference", 3, "-o", result)
                .succeeds();
        assertThat(Settings.read(result).get(Setting.REFERENCE)).contains(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-p shadows=0.1 --align --no-crop | method = structure;parameter.detail = 2;parameter.shadows = 0.1",
                "-m eef --align | method = eef;crop = true",
                "--blender naive --no-crop | method = structure;blender = naive;align = false"
            })
    void optionsBesideThemWin(String options, String expected) throws IOException {
        Files.writeString(
                text,
                "fusion-settings = 1\nmethod = structure\nparameter.shadows = 0.5\nparameter.detail = 2\nalign = false\ncrop = true");
        List<Object> words = new ArrayList<>(
                List.of("fuse", bracket, "-o", temp.resolve("a.png"), "--settings", text, "--save-settings", text));
        words.addAll(List.of(options.split(" ")));
        fusion(words.toArray()).succeeds();
        assertThat(text).content().startsWith("fusion-settings = 2\n" + expected.replace(';', '\n') + "\nframes = ");
    }

    @Test
    void anotherVerbsResultIsMadeAgainToo() throws IOException {
        Path map = Cards.radianceMap(temp.resolve("map.pfm"));
        Path first = temp.resolve("first.png");
        fusion("tonemap", map, "-o", first, "-p", "step=3").succeeds();
        for (String verb : List.of("tonemap", "fuse")) {
            fusion(verb, map, "-o", temp.resolve("again.png"), "--settings", first)
                    .succeeds();
            assertThat(temp.resolve("again.png")).hasSameBinaryContentAs(first);
        }
    }

    @Test
    void savingReplacesNoPicture() throws IOException {
        Path result = temp.resolve("a.png");
        fusion("fuse", bracket, "-o", result, "--save-settings", result).fails(2, "replace the result");
        fusion("fuse", bracket, "-o", result).succeeds();
        Path frame = bracket.resolve(Cards.names(bracket).get(0));
        for (Path picture : List.of(result, frame)) {
            byte[] before = Files.readAllBytes(picture);
            assertThat(fusion(
                                    "fuse",
                                    bracket,
                                    "-o",
                                    temp.resolve("b.png"),
                                    "--settings",
                                    result,
                                    "--save-settings",
                                    picture)
                            .err())
                    .contains("input");
            assertThat(picture).hasBinaryContent(before);
        }
    }

    @Test
    void theReportHasThemAndAnIdleOptionIsNamed() throws IOException {
        Path report = temp.resolve("report.json");
        assertThat(fusion("fuse", bracket, "-o", temp.resolve("a.png"), "--stops", "1,2", "--report", report)
                        .succeeds()
                        .err())
                .contains("warning: --stops has no effect");
        JsonObject json = JsonParser.parseString(Files.readString(report)).getAsJsonObject();
        assertThat(json.get("settings").getAsString()).contains("stops = 1 2");
        assertThat(json.get("version").getAsString()).matches("\\d+\\.\\d+\\.\\d+.*");
    }

    @Test
    void aHyphenPrintsTheReportAndIsNoNameForSettings() throws IOException {
        Path report = temp.resolve("report.json");
        List<Object> job = List.of("fuse", bracket, "-o", temp.resolve("a.png"), "--stops", "1,2");
        assertThat(fusion(job, "--report", report).succeeds().out()).isEmpty();
        assertThat(fusion(job, "--report", "-").succeeds().out())
                .isEqualTo(Files.readString(report))
                .contains("--stops has no effect");
        fusion(job, "--save-settings", "-").fails(2, "--save-settings must be a file");
        assertThat(Path.of("-")).doesNotExist();
    }
}
