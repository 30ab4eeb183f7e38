package dev.exposurefusion.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.NotEnoughMemoryException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class SharedMachineTest {
    private final List<Optional<Throwable>> outcomes = new CopyOnWriteArrayList<>();
    private final List<Integer> threadsGiven = new CopyOnWriteArrayList<>();

    @Test
    void smallJobsRunSideBySide() {
        Phaser allFour = new Phaser(4);
        try (SharedMachine machine = new SharedMachine(4, 1000)) {
            for (int i = 0; i < 8; i++) {
                machine.start(
                        10,
                        8,
                        threads -> {
                            threadsGiven.add(threads);
                            try {
                                allFour.awaitAdvanceInterruptibly(allFour.arrive(), 1, TimeUnit.MINUTES);
                            } catch (InterruptedException | TimeoutException e) {
                                throw new AssertionError(e);
                            }
                        },
                        outcomes::add);
            }
        }
        assertThat(threadsGiven).containsOnly(1);
        assertThat(outcomes).hasSize(8).containsOnly(Optional.empty());
    }

    @Test
    void aLargeJobGetsEveryThread() {
        try (SharedMachine machine = new SharedMachine(4, 1000)) {
            machine.start(500, 8, threadsGiven::add, outcomes::add);
            machine.start(5000, 8, threadsGiven::add, outcomes::add);
        }
        assertThat(threadsGiven).containsExactly(4, 4);
    }

    @Test
    void aJobThatRanOutOfMemoryIsTriedOnceMoreAlone() {
        try (SharedMachine machine = new SharedMachine(2, 1000)) {
            machine.start(
                    10,
                    8,
                    threads -> {
                        threadsGiven.add(threads);
                        throw new NotEnoughMemoryException("the job", 1);
                    },
                    outcomes::add);
        }
        assertThat(threadsGiven).containsExactly(1, 2);
        assertThat(outcomes.get(0)).containsInstanceOf(NotEnoughMemoryException.class);
    }
}
