package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.io.ImageFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class MemoryBudgetTest {
    private static final List<byte[]> UPLOADS = Uploads.encode(Pictures.handHeld(200, 150, 1), ImageFormat.JPEG);
    private static final Pipeline PIPELINE = Pipeline.standard().threads(1);
    private static final long NEED = PIPELINE.memoryNeed(Inputs.bytes(UPLOADS));

    private final BlockingQueue<String> steps = new LinkedBlockingQueue<>();
    private final Semaphore mayFuse = new Semaphore(0);

    @Test
    void jobsWaitTheirTurnInOrderAndAWaitingOneCanBeCancelled() throws Exception {
        Pipeline shared = PIPELINE.memory(MemoryBudget.of(NEED * 5 / 2));
        AtomicBoolean cancelled = new AtomicBoolean();
        CompletableFuture<?> a = start("a", shared, "fusing");
        CompletableFuture<?> b = start("b", shared, "fusing");
        CompletableFuture<?> c = start("c", shared.cancelWhen(cancelled::get), "waiting");
        CompletableFuture<?> d = start("d", shared, "waiting");
        CompletableFuture<?> e = start("e", shared, "waiting");

        cancelled.set(true);
        assertThatThrownBy(c::join).hasCauseInstanceOf(CancellationException.class);
        assertThat(steps).isEmpty();
        mayFuse.release();
        assertThat(steps.take()).isEqualTo("d fusing");
        mayFuse.release(3);
        CompletableFuture.allOf(a, b, d, e).join();
        assertThat(steps).containsExactly("e fusing");
    }

    @Test
    void aJobThatFailsGivesItsMemoryBack() {
        Pipeline shared = PIPELINE.memory(MemoryBudget.of(NEED));
        assertThatThrownBy(() -> shared.onProgress(share -> {
                            throw new IllegalStateException("failed");
                        })
                        .fuse(Inputs.bytes(UPLOADS)))
                .hasMessage("failed");
        shared.onStep(steps::add).fuse(Inputs.bytes(UPLOADS));
        assertThat(steps).contains("fusing").doesNotContain("waiting");
    }

    @Test
    void aJobLargerThanAStatedBudgetIsRefusedUndecoded() {
        assertThatThrownBy(() -> PIPELINE.memory(MemoryBudget.of(NEED - 1))
                        .onStep(steps::add)
                        .fuse(Inputs.bytes(UPLOADS)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("3 frames of 200 x 150", "whole budget");
        assertThat(steps).isEmpty();
    }

    @Test
    void aJobThatOnlyLackedFreeMemoryIsToldSoWithItsTrueNeed() {
        assertThat(new NotEnoughMemoryException("it", 100 << 20))
                .hasMessageContainingAll("needs about 192 MB", "was free");
    }

    @Test
    void eightCameraJobsFourAtATimeFitInFiveHundredMegabytes(@TempDir Path results) throws Exception {
        assertThat(Outside.java("-Xmx500m", Server.class, Shared.path("data/camera/night-18mp"), results)
                        .start()
                        .waitFor())
                .isZero();
        assertThat(results.toFile().list()).hasSize(8);
    }

    /** Their frames are small, but just within the working size, where the default method holds most for each pixel. */
    @Test
    void eightSmallJobsAtOnceWaitTheirTurnInASmallHeap() throws Exception {
        assertThat(Outside.java("-Xmx256m", SmallJobs.class).start().waitFor()).isZero();
    }

    private CompletableFuture<?> start(String name, Pipeline pipeline, String firstStep) throws InterruptedException {
        Pipeline watched = pipeline.onStep(step -> {
            if (step.equals("waiting") || step.equals("fusing")) {
                steps.add(name + " " + step);
            }
            if (step.equals("fusing")) {
                mayFuse.acquireUninterruptibly();
            }
        });
        CompletableFuture<?> job =
                CompletableFuture.runAsync(() -> watched.fuse(Inputs.bytes(UPLOADS)), work -> new Thread(work).start());
        assertThat(steps.take()).isEqualTo(name + " " + firstStep);
        return job;
    }

    static final class SmallJobs {
        public static void main(String[] arguments) {
            List<byte[]> uploads = Uploads.encode(Pictures.handHeld(900, 600, 1), ImageFormat.JPEG);
            Pipeline pipeline = Pipeline.standard().threads(1);
            Execution.standard().threads(8).parallel(8, i -> pipeline.fuse(Inputs.bytes(uploads)));
        }
    }

    static final class Server {
        public static void main(String[] arguments) {
            Execution.standard()
                    .threads(4)
                    .parallel(
                            8,
                            i -> Pipeline.standard()
                                    .run(List.of(Path.of(arguments[0])), Path.of(arguments[1], i + ".jpg")));
        }
    }
}
