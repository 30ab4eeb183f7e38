package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Phaser;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class ExecutionTest {
    private static final List<Image> ROOM = Pictures.room(200, 600, 1, 4);

    @Test
    void whatACallbackThrowsReachesTheCallerAsItIs() {
        RuntimeException own = new IllegalStateException("the caller's own");
        AtomicInteger calls = new AtomicInteger();
        for (Fusion fusion :
                List.of(Fusion.standard().threads(3), Fusion.method("eef").threads(3))) {
            assertThatThrownBy(() -> fusion.onProgress(share -> {
                                throw own;
                            })
                            .fuse(ROOM))
                    .isSameAs(own);
            assertThatThrownBy(() -> fusion.executor(work -> {
                                throw own;
                            })
                            .fuse(ROOM))
                    .isSameAs(own);
            assertThatThrownBy(() -> fusion.cancelWhen(() -> {
                                if (calls.incrementAndGet() % 50 == 0) {
                                    throw own;
                                }
                                return false;
                            })
                            .fuse(ROOM))
                    .isSameAs(own);
        }
    }

    @Test
    void aFullExecutorOnlySlowsTheJob() {
        Fusion refused = Fusion.standard().threads(3).executor(work -> {
            throw new RejectedExecutionException();
        });
        assertThat(refused.fuse(ROOM).hasSameSamples(Fusion.standard().fuse(ROOM)))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"4,1,4", "4,2,2 2", "4,3,1 1 1", "2,3,1 1 2", "4,6,1 1 1 1 2 2", "1,2,1 1"})
    void theLastTasksShareTheThreadsThatWouldStandIdle(int threads, int tasks, String expected) {
        String[] given = new String[tasks];
        List<Double> shares = new ArrayList<>();
        Execution.standard().threads(threads).onProgress(shares::add).divide(tasks, (own, i) -> {
            given[i] = String.valueOf(own.threads());
            own.progressListener().accept(0.5);
        });
        assertThat(String.join(" ", given)).isEqualTo(expected);
        assertThat(shares).hasSize(2 * tasks).isSorted().startsWith(0.5 / tasks).endsWith(1.0);
    }

    @Test
    void aTaskThatFailsCancelsTheOthersAndWaitsForThem() {
        CyclicBarrier both = new CyclicBarrier(2);
        AtomicBoolean ended = new AtomicBoolean();
        Thread caller = Thread.currentThread();
        assertThatThrownBy(() -> Execution.standard().threads(2).divide(2, (own, i) -> {
                    meet(both);
                    if (Thread.currentThread().equals(caller)) {
                        throw new IllegalStateException("first");
                    }
                    try {
                        while (true) {
                            own.checkCancelled();
                        }
                    } finally {
                        LockSupport.parkNanos(50_000_000);
                        ended.set(true);
                    }
                }))
                .hasMessage("first");
        assertThat(ended).isTrue();
    }

    @Test
    void anInterruptOfTheWaitingCallerStopsItsHelpersAndIsKept() {
        CyclicBarrier both = new CyclicBarrier(2);
        Thread caller = Thread.currentThread();
        assertThatThrownBy(() -> Execution.standard().threads(2).divide(2, (own, i) -> {
                    meet(both);
                    if (!Thread.currentThread().equals(caller)) {
                        while (caller.getState() != Thread.State.WAITING) {
                            Thread.onSpinWait();
                        }
                        caller.interrupt();
                        while (true) {
                            own.checkCancelled();
                        }
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void aRefusalOfSpareMemoryChangesNoResult() {
        List<Long> asked = new ArrayList<>();
        Fusion eef = Fusion.method("eef");
        Image thrifty = eef.execution(Execution.standard().spareMemory(bytes -> !asked.add(bytes)))
                .fuse(ROOM);
        assertThat(asked).contains(200L * 600 * 3 * Float.BYTES);
        assertThat(thrifty.hasSameSamples(eef.fuse(ROOM))).isTrue();
    }

    @Test
    void anUndeployedApplicationIsCollectedWhileThePoolLivesOn() throws Exception {
        assertThat(Outside.java("-Xmx64m", Container.class).start().waitFor()).isZero();
    }

    private static void meet(CyclicBarrier barrier) {
        try {
            barrier.await();
        } catch (InterruptedException | BrokenBarrierException e) {
            throw new AssertionError(e);
        }
    }

    /** A process of its own, so that the application is the first to need a thread. */
    static final class Container {
        private static final InheritableThreadLocal<Object> SESSION = new InheritableThreadLocal<>();

        public static void main(String[] arguments) throws Exception {
            WeakReference<ClassLoader> application = deployAndUndeploy();
            for (int i = 0; i < 100 && application.get() != null; i++) {
                System.gc();
                Thread.sleep(20);
            }
            boolean poolLives = Thread.getAllStackTraces().keySet().stream()
                    .anyMatch(thread -> thread.getName().equals("fusion-worker"));
            System.exit(application.get() == null && poolLives ? 0 : 1);
        }

        private static WeakReference<ClassLoader> deployAndUndeploy() throws Exception {
            byte[] code;
            try (InputStream in = Container.class.getResourceAsStream("ExecutionTest$Application.class")) {
                code = in.readAllBytes();
            }
            var loader = new ClassLoader(Container.class.getClassLoader()) {
                final Class<?> application =
                        defineClass(null, code, 0, code.length, new ProtectionDomain(null, null, this, null));
            };
            Thread.currentThread().setContextClassLoader(loader);
            SESSION.set(loader);
            ((Runnable) loader.application.getConstructor().newInstance()).run();
            SESSION.remove();
            Thread.currentThread().setContextClassLoader(loader.getParent());
            return new WeakReference<>(loader);
        }
    }

    public static final class Application implements Runnable {
        @Override
        public void run() {
            Phaser both = new Phaser(2);
            Execution.standard().threads(2).parallel(2, task -> {
                both.arriveAndAwaitAdvance();
                if (!Application.class
                        .getClassLoader()
                        .equals(Thread.currentThread().getContextClassLoader())) {
                    throw new AssertionError("a helper must see the application's classes");
                }
            });
        }
    }
}
