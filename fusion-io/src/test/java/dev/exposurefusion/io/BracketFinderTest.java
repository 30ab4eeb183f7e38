package dev.exposurefusion.io;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.RawFiles;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.fixtures.TagBlock;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.metadata.CameraData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BracketFinderTest {
    private static final byte[] JPEG = Encodings.encode(Pictures.scene(8, 8), ImageFormat.JPEG);

    @TempDir
    Path folder;

    private static byte[] shot(int second, TagBlock photo) {
        String time = LocalDateTime.of(2024, 12, 31, 23, 59)
                .plusSeconds(second)
                .format(DateTimeFormatter.ofPattern("yyyy:MM:dd HH:mm:ss"));
        return Encodings.withExif(
                JPEG, new TagBlock().with(0x8769, photo.with(0x9003, time)).toBytes());
    }

    private static Grouping<Integer> group(List<byte[]> files) {
        return group(BracketFinder.byExposure(), files);
    }

    private static Grouping<Integer> group(BracketFinder finder, List<byte[]> files) {
        List<Integer> indices = IntStream.range(0, files.size()).boxed().toList();
        return finder.group(indices, i -> ImageFiles.describe(new ByteArrayInputStream(files.get(i)), "" + i));
    }

    /** Each shot is STOPS@SECOND, perhaps with /BIAS, where 0 stops is 1/60 s. Bars show the groups to be found. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "0@0 -2@0 2@1 | 0@1 -2@2 2@2 | 0@3 -2@3 2@4",
                "-2@0 0@1 2@2 | -2@3 0@4 2@5",
                "0@0 -2@1 2@2 | 0.33@3 -1.67@4 2.33@5",
                "0@0 -2@1 2@2 | -2@3 -1@4 0@5 1@6 2@7 | 2@8 0@9 -2@10",
                "0@0 -1@1 1@2 -2@3 2@4 | 0@5 -1@6 1@7",
                "-2@0 -1@1 0@2 1@3 2@4 | 0@5 -2@6 2@7",
                "0@0 -1@0 1@0 -2@0 2@1 -3@1 3@1 | 0@2 -1@2 1@2 -2@2 2@3 -3@3 3@3",
                "0@0 | 0@2 -2@3 2@4 | 0@5",
                "1@0 | 0@2 -2@3 2@4",
                "-4@0 | -2@20 0@20 2@21 | 4@40",
                "0@0 | 2@60 | -2@120",
                "0@0 | 0@1 | 0@2",
                "0@0 | 0.33@1 | 0@2",
                "-1@0 1@1 | -1@2 1@3 | -1@4 1@5",
                "-1@0 1@1 | -2@100 0@101 2@102",
                "0@0 -3@1 1@2",
                "0@0 -0.33@0 0.33@1",
                "7@0 9@3 11@13 | 7@50 9@53 11@63",
                "11@0 9@68 7@85",
                "0@0 2@10 4@20 | 0@200 2@215 4@225",
                "-2@0/-2 0@0/0 2@1/2 | 4@1/-2 6@2/0 8@3/2",
                "-6@0/0 -6@0/-2 -4@1/2 | -6@2/0 -6@2/-2 -4@3/2",
                "0@0/0 -2@0/-2 2@1/2 | 4@2/0",
                "-4@0 -6@0 -2@1 -6@1 0@2 | -4@3 -6@3 -2@4 -6@4 0@5",
                "-6@0 -6@0 -4@0 -2@0 0@1 | -6@2 -6@2 -4@2 -2@2 0@3",
                "-5@0 -6@0 -3@1 -6@1 -1@2",
                "-6@0 -4@0 -2@1 | -6@1 -4@2 -2@2",
                "5@0 7@1 9@4 11@14 11@50 | 5@90 7@91 9@94 11@104 11@140",
                "-6@0 | -6@1 | -6@2",
                "-5@0 -4@7 -2@8 0@9 2@9 4@10",
                "4@0 2@1 0@1 -2@2 -3@9",
                "-4@0 -3@0 -2@1 | -1@9 0@9 1@10"
            })
    void findsTheCycles(String card) {
        assertCut(BracketFinder.byExposure(), card);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0@0 0@0 0@0 0@1 0@1 | 0@91 0@91 0@92 0@93",
                "0@0 0@0 0@1 0@1 0@1 0@2 | 0@40 0@48 0.33@57 0@65",
                "0@0 | 0@40 | 0@80 0@81 0@85 0@86 | 0@130",
                "0@0 0@1 0@2 | 2@3 | -2@4",
                "0@0 | 0@50 | 0@95"
            })
    void findsTheStacks(String card) {
        assertCut(BracketFinder.byPauses(), card);
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 500, 5000})
    void aContinuousTimeLapseIsCutFromItsStart(int count) {
        List<byte[]> files = IntStream.range(0, 3 * count)
                .mapToObj(i -> {
                    double bias = new double[] {0, -2, 2}[i % 3];
                    return shot(
                            2 * i,
                            new TagBlock().with(0x829A, Math.pow(2, bias) / 100).with(0x9204, bias));
                })
                .toList();

        assertThat(group(files).brackets())
                .hasSize(count)
                .allMatch(bracket -> bracket.size() == 3 && bracket.get(0) % 3 == 0);
    }

    @Test
    void aStoppedClockStillPairsEachShotsFiles() {
        List<byte[]> cycle = Stream.of(0.001, 0.004, 0.016)
                .map(shutter -> shot(0, new TagBlock().with(0x829A, shutter)))
                .toList();

        Grouping<Integer> found = BracketFinder.byExposure()
                .group(
                        IntStream.range(0, 9996).boxed().toList(),
                        i -> ImageFiles.describe(
                                new ByteArrayInputStream(cycle.get(i / 2 % 3)),
                                i / 2 + (i % 2 == 0 ? ".jpg" : "-edit.jpg")));

        assertThat(found.brackets())
                .hasSize(1666)
                .allMatch(bracket -> bracket.equals(List.of(bracket.get(0), bracket.get(0) + 2, bracket.get(0) + 4)));
    }

    private static void assertCut(BracketFinder finder, String card) {
        List<byte[]> files = new ArrayList<>();
        List<String> shots = List.of(card.replace(" |", "").split(" "));
        for (String text : shots) {
            String[] parts = text.split("[@/]", -1);
            TagBlock photo = new TagBlock().with(0x829A, Math.pow(2, Double.parseDouble(parts[0])) / 60);
            files.add(shot(
                    Integer.parseInt(parts[1]),
                    parts.length > 2 ? photo.with(0x9204, Double.parseDouble(parts[2])) : photo));
        }
        Grouping<Integer> found = group(finder, files);
        String cut = Stream.concat(
                        found.brackets().stream(), found.strays().stream().map(s -> List.of(s.file())))
                .sorted(Comparator.comparing(group -> group.get(0)))
                .map(group -> group.stream().map(shots::get).collect(joining(" ")))
                .collect(joining(" | "));
        assertThat(cut).isEqualTo(card);
    }

    @Test
    void apertureAndIsoCountAndTimeOutranksNames() {
        List<byte[]> files = List.of(
                shot(2, new TagBlock().with(0x829A, 0.01).with(0x829D, 4.0).with(0x8827, 400)),
                shot(0, new TagBlock().with(0x829A, 0.01).with(0x829D, 8.0).with(0x8827, 100)),
                shot(1, new TagBlock().with(0x829A, 0.01).with(0x829D, 4.0).with(0x8827, 100)));
        assertThat(group(files).brackets()).containsExactly(List.of(1, 2, 0));
    }

    private String card(BracketFinder finder, String files) throws IOException {
        for (String name : files.split(" ", -1)) {
            int number = name.charAt(1) - '0';
            byte[] raw = new RawFiles(32, 32, (c, x, y) -> 0.1).shoot(1 << (2 * (number % 3)), number / 3 * 60);
            Files.write(folder.resolve(name), raw);
            if (!name.endsWith("dng")) {
                byte[] exif = CameraData.read(SeekableInput.of(raw))
                        .tags()
                        .toMetadata(3)
                        .exif()
                        .orElseThrow();
                ImageFiles.write(
                        Pictures.scene(name.contains("small") ? 8 : 16, 8)
                                .withMetadata(Metadata.none().withExif(exif)),
                        folder.resolve(name));
            }
        }
        return finder.find(folder).brackets().stream()
                .map(BracketFinderTest::names)
                .collect(joining(" | "));
    }

    @ParameterizedTest
    @CsvSource({
        "P0.jpg P1.jpg P1-edit.jpg P2.jpg P3.jpg P4.jpg P4-small.jpg P5.jpg, false, P0.jpg P1.jpg P2.jpg | P3.jpg P4.jpg P5.jpg",
        "P0.jpg P0.tif P1.jpg P1.tif P2.jpg P2.tif, false, P0.jpg P1.jpg P2.jpg",
        "P0.dng P1.dng P1.jpg P2.dng P3.jpg P4.jpg P5.jpg, false, P0.dng P1.dng P2.dng | P3.jpg P4.jpg P5.jpg",
        "P0.dng P0.jpg P1.dng P1.jpg P2.dng P2.jpg, false, P0.jpg P1.jpg P2.jpg",
        "P0.dng P0.jpg P1.dng P1.jpg P2.dng P2.jpg, true, P0.dng P1.dng P2.dng"
    })
    void severalFilesOfOneShotGiveOneFrame(String files, boolean preferRaw, String expected) throws IOException {
        assertThat(card(BracketFinder.byExposure().preferRaw(preferRaw), files)).isEqualTo(expected);
    }

    @Test
    void realCamerasOnOneCard() {
        List<Path> files = new ArrayList<>();
        List<Set<Path>> expected = new ArrayList<>();
        for (String name : List.of(
                "camera/arch-shifted-6mp",
                "camera/canal-handheld",
                "camera/library-adobergb-24mp",
                "camera/night-18mp",
                "camera/window-handheld-rotated-8mp",
                "moving/hall",
                "moving/pingpong")) {
            List<Path> bracket = ImageFiles.list(Shared.path("data/" + name));
            files.addAll(bracket);
            expected.add(Set.copyOf(bracket));
        }
        assertThat(BracketFinder.byExposure().group(files, ImageFiles::describe).brackets().stream()
                        .map(Set::copyOf))
                .containsExactlyElementsOf(expected);
    }

    @Test
    void countingGoesByNameAndSurvivesABadFile() throws IOException {
        for (int i = 8; i <= 12; i++) {
            Files.write(folder.resolve(i + ".jpg"), i == 9 ? new byte[3] : JPEG);
        }
        ImageFiles.write(
                Pictures.scene(8, 8).withMetadata(Metadata.none().withProcessing("mertens")),
                folder.resolve("8_fused.jpg"));
        Grouping<Path> found = BracketFinder.byCount(2).find(folder);
        assertThat(found.brackets().stream().map(BracketFinderTest::names))
                .containsExactly("8.jpg 9.jpg", "10.jpg 11.jpg");
        assertThat(found.strays()).extracting(Grouping.Skipped::file).containsExactly(folder.resolve("12.jpg"));
        assertThat(names(found.outputs())).isEqualTo("8_fused.jpg");
        assertThatThrownBy(() -> BracketFinder.byExposure().find(folder))
                .isInstanceOf(InvalidInputException.class)
                .isInstanceOfSatisfying(
                        FusionException.class,
                        failure -> assertThat(failure.advice(FusionException.Caller.COMMAND))
                                .contains("Give it with --count N."));
    }

    @Test
    void anUnreadableFileIsReportedAndDoesNotStopTheRest() {
        Grouping<Integer> found = group(List.of(
                shot(0, new TagBlock().with(0x829A, 0.01)), new byte[0], shot(1, new TagBlock().with(0x829A, 0.04))));
        assertThat(found.brackets()).containsExactly(List.of(0, 2));
        assertThat(found.unreadable()).containsExactly(new Grouping.Skipped<>(1, "the file is empty"));
    }

    @Test
    void listingPassesOverWhatIsNoFrame() throws IOException {
        for (String name :
                "b10.JPG b9.jpg B2.jpg ._b9.jpg b9.jpg.xmp b9.jpg_original Thumbs.db b9.CR2 b9.THM c.NEF scan"
                        .split(" ", -1)) {
            Files.write(folder.resolve(name), JPEG);
        }
        Files.writeString(folder.resolve("notes.txt"), "BMW at dusk");
        Files.createDirectory(folder.resolve("more.jpg"));
        assertThat(names(ImageFiles.list(folder))).isEqualTo("B2.jpg b9.jpg b10.JPG c.NEF scan");
        assertThat(ImageFiles.selectPictures(List.of("10.jpg", "9.jpg", "9.dng", "_SUCCESS", ".9.jpg.crc")))
                .containsExactly("9.jpg", "10.jpg");
    }

    private static String names(List<Path> files) {
        return files.stream().map(file -> file.getFileName().toString()).collect(joining(" "));
    }
}
