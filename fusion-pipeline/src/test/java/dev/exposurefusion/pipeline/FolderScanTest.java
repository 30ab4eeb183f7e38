package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.TagBlock;
import dev.exposurefusion.io.BracketFinder;
import dev.exposurefusion.io.ImageFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Batches over a card's folders, by given groups, and as one series. */
class FolderScanTest {
    @TempDir
    Path card;

    @TempDir
    Path results;

    private void shoot(String name, int second, double stops, double light) throws IOException {
        String time = String.format(Locale.ROOT, "2024:05:01 12:%02d:%02d", second / 60, second % 60);
        byte[] exif = new TagBlock()
                .with(
                        0x8769,
                        new TagBlock().with(0x829A, Math.pow(2, stops) / 100).with(0x9003, time))
                .toBytes();
        Image frame = Pictures.draw(
                120,
                90,
                3,
                SampleType.UINT8,
                (c, x, y) -> Math.min(
                        1,
                        Math.pow(
                                light
                                        * Math.pow(2, stops)
                                        * (x < 90 ? 0.06 : 1)
                                        * (0.4 + Pictures.noise(0, x / 5, y / 5)),
                                1 / 2.2)));
        Files.createDirectories(card.resolve(name).getParent());
        ImageFiles.write(frame.withMetadata(Metadata.none().withExif(exif)), card.resolve(name));
    }

    private void bracket(String start, int second, double light) throws IOException {
        for (int i = 0; i < 3; i++) {
            shoot(start + i + ".jpg", second, 2 * i - 2, light);
        }
    }

    private static List<String> names(BatchReport report) {
        return report.jobs().stream()
                .map(job -> job.resultName() + " " + job.frames().size())
                .toList();
    }

    @Test
    void foldersAreMirroredAndABracketMayGoOnInTheNext() throws IOException {
        bracket("DCIM/100CANON/A", 0, 1);
        shoot("DCIM/100CANON/B9998.jpg", 60, 0, 1);
        shoot("DCIM/100CANON/B9999.jpg", 60, -2, 1);
        shoot("DCIM/101CANON/A0001.jpg", 61, 2, 1);
        bracket("DCIM/101CANON/C", 120, 1);
        bracket("DCIM/102CANON/C", 120, 1);
        bracket(".Trashes/D", 500, 1);
        ImageFiles.write(Pictures.scene(8, 8), card.resolve("logo.png"));
        Files.createSymbolicLink(card.resolve("DCIM/loop"), card);
        Batch batch = Pipeline.standard().method("mertens").batch().recursive(true);

        BatchReport report = batch.run(card, card.resolve("out"));

        assertThat(names(report))
                .containsExactly(
                        "DCIM/100CANON/A0-fused.jpg 3",
                        "DCIM/100CANON/B9998-fused.jpg 3",
                        "DCIM/101CANON/C0-fused.jpg 3",
                        "DCIM/102CANON/C0-fused.jpg 3");
        assertThat(report.strays()).hasSize(1);
        assertThat(card.resolve("out/DCIM/101CANON/C0-fused.jpg")).isNotEmptyFile();
        assertThat(batch.plan(card, card.resolve("out")).jobs())
                .hasSize(4)
                .allMatch(job -> job.status() == BatchJob.Status.SKIPPED);
    }

    @Test
    void aFocusMethodFindsStacks() throws IOException {
        for (int i = 0; i < 7; i++) {
            shoot(i + ".jpg", i < 3 ? i : 90 + i, 0, 1);
        }

        assertThat(names(Pipeline.standard().method("focus").batch().plan(card, results)))
                .containsExactly("0-fused.jpg 3", "3-fused.jpg 4");
    }

    @Test
    void givenGroupsAreTakenAsTheyAre() throws IOException {
        bracket("day/A", 0, 1);
        Path json = results.resolve("groups.json");
        Batch batch = Pipeline.standard().method("mertens").batch().groups(json);

        Files.writeString(
                json,
                "{\"brackets\": [{\"inputs\": [\"day/A1.jpg\", \"day/A2.jpg\",]}, {\"inputs\": [\"gone.jpg\"]}]}");
        BatchReport report = batch.run(card, results);

        assertThat(names(report)).containsExactly("day/A1-fused.jpg 2", "gone-fused.jpg 1");
        assertThat(report.jobs())
                .extracting(BatchJob::status)
                .containsExactly(BatchJob.Status.DONE, BatchJob.Status.FAILED);
        Files.writeString(json, "{\"brackets\": [\n{\"inputs\" [");
        assertThatThrownBy(() -> batch.plan(card, results)).hasMessageContaining("not valid JSON at line 2");
        Files.writeString(json, "[]");
        assertThatThrownBy(() -> batch.plan(card, results)).hasMessageContaining("\"brackets\"");
    }

    @Test
    void aSeriesHasOneMeteringAndOneReferenceAlsoWhenItIsResumed() throws IOException {
        bracket("A", 0, 0.3);
        bracket("B", 60, 1);
        bracket("C", 120, 6);
        Batch batch = Pipeline.standard().with("saturation", 1.3).batch();
        Function<BatchReport, Set<String>> tones = report -> report.jobs().stream()
                .flatMap(job -> job.report().stream())
                .map(made -> made.reference() + " " + made.parameters())
                .collect(Collectors.toSet());

        Set<String> matched = tones.apply(batch.match(true).run(card, results));
        Files.delete(results.resolve("C0-fused.jpg"));

        assertThat(matched)
                .singleElement()
                .asString()
                .contains("saturation=1.3")
                .doesNotContain("shadows=0.0,");
        assertThat(tones.apply(batch.match(true).run(card, results))).isEqualTo(matched);
        assertThat(tones.apply(batch.force(true).run(card, results))).hasSize(3);
    }

    @Test
    void matchedViewsAgreeWhereTheyOverlap() {
        for (int i = 0; i < 6; i++) {
            double gain = Math.pow(8, i % 3 - 1);
            // Only the second view holds the window.
            Image room = Pictures.draw(
                    300,
                    150,
                    3,
                    SampleType.UINT8,
                    (c, x, y) -> Math.min(
                            1,
                            Math.pow(
                                    gain * (x < 210 ? 0.04 : 2) * (0.6 + 0.2 * c + Pictures.noise(0, x / 5, y / 5)),
                                    1 / 2.2)));
            ImageFiles.write(room.crop(i / 3 * 100, 0, 200, 150), card.resolve(i + ".png"));
        }
        ToDoubleFunction<Boolean> gap = match -> {
            Pipeline.standard()
                    .batch()
                    .finder(BracketFinder.byCount(3))
                    .force(true)
                    .match(match)
                    .run(card, results);
            return 255
                    * Math.abs(Pictures.meanLuma(ImageFiles.read(results.resolve("0-fused.png"))
                                    .crop(100, 0, 80, 150))
                            - Pictures.meanLuma(ImageFiles.read(results.resolve("3-fused.png"))
                                    .crop(0, 0, 80, 150)));
        };

        assertThat(gap.applyAsDouble(true)).isLessThan(3);
        assertThat(gap.applyAsDouble(false)).isGreaterThan(3);
    }
}
