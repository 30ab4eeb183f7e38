package dev.exposurefusion.pipeline;

import static dev.exposurefusion.pipeline.BatchJob.Status.DONE;
import static dev.exposurefusion.pipeline.BatchJob.Status.SKIPPED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Look;
import dev.exposurefusion.core.StructureParameters;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.BracketFinder;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.io.TiffCompression;
import dev.exposurefusion.io.WriteOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a batch does when its output folder already holds files. */
class RepeatedBatchTest {
    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void nameOutput() {
        out = folder.resolve("out");
    }

    /** Every card has the same file names. Each gain gives a bracket of a room that is so much brighter. */
    private Path card(String name, double... gains) throws IOException {
        Path card = Files.createDirectories(folder.resolve(name));
        for (int i = 0; i < gains.length; i++) {
            Uploads.write(
                    Pictures.room(90, 60, 0.25 * gains[i], gains[i], 4 * gains[i]), card, (char) ('a' + i) + "%d.png");
        }
        return card;
    }

    private static Batch batch(Pipeline pipeline) {
        return pipeline.batch().finder(BracketFinder.byCount(3));
    }

    private void assertDoes(Batch batch, Path card, BatchJob.Status status, String name) {
        assertThat(batch.run(card, out).jobs())
                .map(BatchJob::status, BatchJob::resultName)
                .containsExactly(tuple(status, name));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBracketIsSkippedOnlyIfFramesAndSettingsMatch(boolean strip) throws IOException {
        Pipeline pipeline = Pipeline.standard().strip(strip);
        Path one = card("one", 1);
        Path two = card("two", 0.5);

        assertDoes(batch(pipeline), one, DONE, "a1-fused.png");
        byte[] first = Files.readAllBytes(out.resolve("a1-fused.png"));
        assertDoes(batch(pipeline).force(true).overwrite(true), two, DONE, "a1-2-fused.png");
        assertDoes(batch(pipeline), two, SKIPPED, "a1-2-fused.png");
        assertDoes(batch(pipeline), card("copy of one", 1), SKIPPED, "a1-fused.png");
        assertThat(out.resolve("a1-fused.png")).hasBinaryContent(first);

        assertDoes(batch(pipeline.with("look", "interior")), one, DONE, "a1-fused.png");
        assertThat(Files.readAllBytes(out.resolve("a1-fused.png"))).isNotEqualTo(first);
        assertDoes(batch(pipeline.with(StructureParameters.LOOK, Look.INTERIOR)), one, SKIPPED, "a1-fused.png");
    }

    @Test
    void aRetouchedResultIsKeptUnlessOverwritingIsAllowed() throws IOException {
        Path card = card("one", 1);
        Path result = out.resolve("a1-fused.png");
        batch(Pipeline.standard()).run(card, out);
        ImageFiles.write(
                Pictures.scene(90, 60).withMetadata(ImageFiles.describe(result).metadata()), result);
        byte[] retouched = Files.readAllBytes(result);

        assertDoes(batch(Pipeline.standard()), card, SKIPPED, "a1-fused.png");
        assertDoes(batch(Pipeline.standard().crop(true)), card, DONE, "a1-2-fused.png");
        assertDoes(batch(Pipeline.standard().crop(true)), card, SKIPPED, "a1-2-fused.png");
        assertThat(result).hasBinaryContent(retouched);

        assertDoes(batch(Pipeline.standard().size(50)).overwrite(true), card, DONE, "a1-fused.png");
        Files.delete(result);
        assertDoes(batch(Pipeline.standard().crop(true)), card, SKIPPED, "a1-2-fused.png");
    }

    @Test
    void aFileThatTellsNothingIsKept() throws IOException {
        Path card = card("one", 1);
        Path mine = Files.writeString(Files.createDirectories(out).resolve("a1-fused.png"), "mine");

        assertDoes(batch(Pipeline.standard()).force(true), card, DONE, "a1-2-fused.png");
        assertThat(mine).hasContent("mine");
    }

    @Test
    void aResultThatAnotherBatchWritesMeanwhileIsKept() throws IOException {
        Path two = card("two", 0.5);
        Batch overtaken = batch(Pipeline.standard()).listener(new Batch.Listener() {
            @Override
            public void planned(BatchReport plan) {
                batch(Pipeline.standard()).run(two, out);
            }

            @Override
            public void finished(BatchJob job) {}
        });

        assertDoes(overtaken, card("one", 1), BatchJob.Status.FAILED, "a1-fused.png");
        assertDoes(batch(Pipeline.standard()), two, SKIPPED, "a1-fused.png");
    }

    @Test
    void aResultOfVersionOneIsKnownByItsCaptureTimeAndCamera() throws IOException {
        Path card = Uploads.versionOne(Files.createDirectories(folder.resolve("card")));
        Path result = Files.move(
                card.resolve("1-fused.jpg"), Files.createDirectories(out).resolve("1-fused.jpg"));
        Path other = Files.createDirectories(folder.resolve("other"));
        Uploads.write(Pictures.room(90, 60, 0.25, 1, 4), other, "%d.jpg");
        Pipeline same = Pipeline.standard().with("saturation", 1.2).reference(0);

        assertDoes(batch(same), other, DONE, "1-2-fused.jpg");
        assertDoes(batch(same), card, SKIPPED, "1-fused.jpg");
        assertDoes(batch(Pipeline.standard()), card, DONE, "1-fused.jpg");
        assertThat(Settings.read(result)).isEqualTo(Pipeline.standard().settings());
    }

    @Test
    void theFingerprintRevealsNoName() throws IOException {
        batch(Pipeline.standard().strip(true)).run(card("Smith", 1), out);

        assertThat(ImageSource.of(out.resolve("a1-fused.png")).seal())
                .get()
                .asString()
                .matches("[0-9a-f]{16}-[0-9a-f]{16}");
        assertThat(Files.readString(out.resolve("a1-fused.png"), StandardCharsets.ISO_8859_1))
                .doesNotContain("Smith", "a1.png");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPartOfASeriesGetsItsTonesOrIsRefused(boolean strip) throws IOException {
        Batch matching = batch(Pipeline.standard().strip(strip)).match(true);
        Path whole = card("whole", 0.1, 1, 3);
        Path result = out.resolve("a1-fused.png");
        matching.run(whole, out);
        byte[] matched = Files.readAllBytes(result);
        Files.delete(result);

        assertThatThrownBy(() -> matching.run(card("first", 0.1), out))
                .hasMessageContaining("make the whole series again");
        assertThat(result).doesNotExist();

        // With a bracket that has a result, the tones can be read from it.
        Path part = card("part", 0.1, 1);
        if (strip) {
            assertThatThrownBy(() -> matching.run(part, out)).hasMessageContaining("make the whole series again");
        }
        assertThat(matching.run(strip ? whole : part, out).jobs(DONE)).hasSize(1);
        assertThat(result).hasBinaryContent(matched);
    }

    @Test
    void anotherOutputSettingDoesNotStartAnotherSeries() throws IOException {
        batch(Pipeline.standard()).match(true).run(card("whole", 0.1, 1, 3), out);
        Image matched = ImageFiles.read(out.resolve("a1-fused.png"));

        assertDoes(batch(Pipeline.standard().stripPrivate(true)).match(true), card("first", 0.1), DONE, "a1-fused.png");
        assertThat(ImageFiles.read(out.resolve("a1-fused.png")).hasSameSamples(matched))
                .isTrue();
    }

    @Test
    void aRetouchOfAnUncompressedFrameIsNoticed() throws IOException {
        Path card = Files.createDirectories(folder.resolve("card"));
        Path frame = card.resolve("a1.tif");
        ImageFiles.write(
                Pictures.scene(600, 400), frame, WriteOptions.defaults().withCompression(TiffCompression.NONE));
        Batch single = Pipeline.standard().batch().finder(BracketFinder.byCount(1));
        assertDoes(single, card, DONE, "a1-fused.tif");
        assertDoes(single, card, SKIPPED, "a1-fused.tif");

        byte[] samples = Files.readAllBytes(frame);
        samples[50_000] ^= 64;
        Files.write(frame, samples);
        Files.setLastModifiedTime(
                out.resolve("a1-fused.tif"), FileTime.fromMillis(System.currentTimeMillis() - 60_000));

        assertDoes(single, card, DONE, "a1-fused.tif");
    }

    @Test
    void matchingKeepsASavedReference() throws IOException {
        Path card = card("one", 1);
        Settings saved = Pipeline.standard()
                .reference(0)
                .fuse(Inputs.files(List.of(card)))
                .report()
                .settings();

        BatchJob job = batch(Pipeline.standard().settings(saved))
                .match(true)
                .run(card, out)
                .jobs()
                .get(0);
        assertThat(job.report().orElseThrow().reference()).isZero();
    }

    @Test
    void aRetouchThatIsSavedWhileTheJobRunsIsKept() throws IOException {
        Path card = card("one", 1);
        batch(Pipeline.standard()).run(card, out);
        Path result = out.resolve("a1-fused.png");
        Pipeline slow = Pipeline.standard().onStep(step -> ImageFiles.write(Pictures.flat(8, 8, 0.5f), result));

        assertDoes(batch(slow).force(true), card, BatchJob.Status.FAILED, "a1-fused.png");
        assertThat(ImageFiles.describe(result).width()).isEqualTo(8);
    }

    @Test
    void matchedAndUnmatchedResultsAreNotTakenForEachOther() throws IOException {
        Path card = card("one", 1);

        assertDoes(batch(Pipeline.standard()), card, DONE, "a1-fused.png");
        assertDoes(batch(Pipeline.standard()).match(true), card, DONE, "a1-fused.png");
        assertDoes(batch(Pipeline.standard()).match(true), card, SKIPPED, "a1-fused.png");
        assertDoes(batch(Pipeline.standard()), card, DONE, "a1-fused.png");
    }
}
