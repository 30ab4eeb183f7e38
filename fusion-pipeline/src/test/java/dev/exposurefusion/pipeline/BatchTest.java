package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.BracketFinder;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.io.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class BatchTest {
    @TempDir
    Path card;

    @TempDir
    Path results;

    @BeforeEach
    void shootFourBrackets() {
        for (int i = 0; i < 4; i++) {
            Uploads.write(Pictures.handHeld(160, 120, i), card, i + "-%d.png");
        }
    }

    @Test
    void aBadBracketDoesNotStopTheRestAndASecondRunDoesWhatIsLeft() throws IOException {
        Files.writeString(card.resolve("1-2.png"), "not a picture");
        List<Double> shares = new ArrayList<>();
        List<BatchJob> heard = new ArrayList<>();
        BatchReport first = batch(Pipeline.standard().onProgress(shares::add))
                .listener(heard::add)
                .run(card, results);
        assertThat(statuses(first)).isEqualTo("[DONE, FAILED, DONE, DONE]");
        assertThat(first.succeeded()).isFalse();
        assertThat(first.jobs().get(1).failure().orElseThrow()).hasMessageContaining("1-2.png");
        assertThat(first.jobs().get(2).report().orElseThrow().frames()).hasSize(3);
        assertThat(heard).containsExactlyInAnyOrderElementsOf(first.jobs());
        assertThat(shares).isSorted().endsWith(1.0);
        assertThat(statuses(batch(Pipeline.standard()).plan(card, results)))
                .isEqualTo("[SKIPPED, PLANNED, SKIPPED, SKIPPED]");
    }

    @Test
    void smallJobsRunSideBySide() {
        Phaser allFour = new Phaser(4);
        Pipeline meeting = Pipeline.standard().threads(4).onStep(step -> allFour.arriveAndAwaitAdvance());
        assertThat(batch(meeting).run(card, results).succeeded()).isTrue();
    }

    @Test
    void largeJobsTakeHalfAsManyLanes() throws IOException {
        assertThat(lanesOfFourThreads()).isEqualTo(4);
        byte[] large = Uploads.encode(
                        List.of(Pictures.draw(5000, 3400, 3, SampleType.UINT8, (c, x, y) -> 0.5f)), ImageFormat.JPEG)
                .get(0);
        for (Path frame : ImageFiles.list(card)) {
            Files.write(frame.resolveSibling(frame.getFileName() + ".jpg"), large);
            Files.delete(frame);
        }
        assertThat(lanesOfFourThreads()).isEqualTo(2);
    }

    /** Each job stops at its first step, so the only helpers asked for are the lanes beside the caller's. */
    private int lanesOfFourThreads() {
        AtomicInteger lanes = new AtomicInteger(1);
        Pipeline stopping = Pipeline.standard()
                .threads(4)
                .memory(MemoryBudget.of(8L << 30))
                .executor(work -> lanes.incrementAndGet())
                .onStep(step -> {
                    throw new IllegalStateException("far enough");
                });
        assertThat(batch(stopping).run(card, results).jobs(BatchJob.Status.FAILED))
                .hasSize(4);
        return lanes.get();
    }

    @Test
    void aJobThatTakesMostOfTheBudgetGetsEveryThread() {
        Pipeline pipeline = Pipeline.standard().threads(4);
        long need = pipeline.memoryNeed(Inputs.files(ImageFiles.list(card).subList(0, 3)));
        List<String> steps = new CopyOnWriteArrayList<>();
        AtomicInteger helpers = new AtomicInteger();
        BatchReport report = batch(pipeline.memory(MemoryBudget.of(need))
                        .onStep(steps::add)
                        .executor(work -> helpers.incrementAndGet()))
                .run(card, results);
        assertThat(report.succeeded()).isTrue();
        assertThat(steps).doesNotContain("waiting");
        assertThat(helpers.get()).as("helpers asked for within the jobs").isGreaterThan(4 * 3);
    }

    @Test
    void aJobThatRanOutOfMemoryBesideOthersIsTriedOnceMoreAlone() {
        AtomicInteger attempts = new AtomicInteger();
        Pipeline starved = Pipeline.standard().threads(2).onStep(step -> {
            if (step.equals("fusing") && attempts.incrementAndGet() <= 5) {
                throw new OutOfMemoryError();
            }
        });
        BatchReport report = batch(starved).run(card, results);
        assertThat(attempts).hasValue(8);
        assertThat(report.jobs(BatchJob.Status.FAILED))
                .singleElement()
                .satisfies(job -> assertThat(job.failure()).containsInstanceOf(NotEnoughMemoryException.class));
    }

    @Test
    void cancellationEndsTheWholeBatch() {
        AtomicBoolean oneDone = new AtomicBoolean();
        assertThatThrownBy(() -> batch(Pipeline.standard().threads(1).cancelWhen(oneDone::get))
                        .listener(job -> oneDone.set(true))
                        .run(card, results))
                .isInstanceOf(CancellationException.class);
        assertThat(results.toFile().list()).containsExactly("0-1-fused.png");
    }

    @Test
    void resultsHaveDistinctNamesAndAFormatThatHoldsTheDepth() {
        assertThat(named(Pipeline.standard().batch().format(ImageFormat.JPEG), List.of("a.JPG", "A.tif", "a-2.png")))
                .containsExactly("a-2-fused.jpg", "a-fused.jpg", "A-3-fused.jpg");
        assertThat(named(
                        Pipeline.standard()
                                .writing(WriteOptions.defaults().withDepth(SampleType.UINT16))
                                .batch(),
                        List.of("a.jpg", "b.png", "c.webp")))
                .containsExactly("a-fused.tif", "b-fused.png", "c-fused.tif");
    }

    private static Batch batch(Pipeline pipeline) {
        return pipeline.batch().finder(BracketFinder.byCount(3));
    }

    private static String statuses(BatchReport report) {
        return report.jobs().stream().map(BatchJob::status).toList().toString();
    }

    private static List<String> named(Batch batch, List<String> firstFrames) {
        List<ImageSource> files = firstFrames.stream()
                .map(name -> ImageSource.of(new byte[0], name))
                .toList();
        return batch.finder(BracketFinder.byCount(1)).plan(files, name -> Optional.empty()).jobs().stream()
                .map(BatchJob::resultName)
                .toList();
    }
}
