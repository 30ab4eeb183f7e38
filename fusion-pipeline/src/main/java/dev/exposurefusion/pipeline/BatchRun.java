package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.OutputFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/**
 * Runs a batch's jobs. Small ones run side by side on one thread each, and large ones on two. One that takes much of
 * the memory budget gets the threads that would otherwise wait for it.
 */
final class BatchRun {
    /** A job of more bytes keeps two threads busy, so running twice as many would double the memory for little gain. */
    private static final long LARGE = 200 << 20;

    private final Pipeline pipeline;
    private final Function<BatchJob, Pipeline> pipelines;
    private final List<BatchJob> jobs;
    private final OutputFolder folder;
    private final Batch.Listener listener;
    private final Execution execution;
    private final List<Integer> outOfMemory = new ArrayList<>();

    BatchRun(
            Pipeline pipeline,
            Function<BatchJob, Pipeline> pipelines,
            List<BatchJob> jobs,
            OutputFolder folder,
            Batch.Listener listener) {
        this.pipeline = pipeline;
        this.pipelines = pipelines;
        this.jobs = new ArrayList<>(jobs);
        this.folder = folder;
        this.listener = listener;
        this.execution = pipeline.options().execution;
    }

    List<BatchJob> run() {
        execution.divide(1, (whole, only) -> runAll(whole.step(0, 0.99)));
        return jobs;
    }

    private void runAll(Execution whole) {
        NavigableMap<Integer, List<Integer>> byConcurrency = new TreeMap<>(Comparator.reverseOrder());
        for (int i = 0; i < jobs.size(); i++) {
            if (jobs.get(i).status() == BatchJob.Status.PLANNED) {
                byConcurrency
                        .computeIfAbsent(concurrency(jobs.get(i)), concurrency -> new ArrayList<>())
                        .add(i);
            }
        }
        double total = byConcurrency.values().stream().mapToInt(List::size).sum();
        int begun = 0;
        for (Map.Entry<Integer, List<Integer>> group : byConcurrency.entrySet()) {
            int count = group.getValue().size();
            runConcurrently(group.getValue(), group.getKey(), whole.step(begun / total, (begun + count) / total));
            begun += count;
        }
        runConcurrently(List.copyOf(outOfMemory), 1, whole.step(1, 1));
    }

    /** Returns how many such jobs to run at once. */
    private int concurrency(BatchJob job) {
        try {
            long need = pipeline.threads(1).memoryNeed(Inputs.of(job.frames()));
            int most = need > LARGE ? execution.threads() / 2 : execution.threads();
            return (int) Math.max(1, Math.min(most, pipeline.options().budget.bytes() / Math.max(1, need)));
        } catch (FusionException reportedWhenRun) {
            return execution.threads();
        }
    }

    private void runConcurrently(List<Integer> indices, int concurrency, Execution group) {
        group.threads(concurrency).divide(indices.size(), (own, i) -> {
            int threads = own.threads() * (execution.threads() / concurrency);
            int index = indices.get(i);
            finish(index, attempt(jobs.get(index), own.threads(threads)), concurrency > 1);
        });
    }

    private BatchJob attempt(BatchJob job, Execution own) {
        try {
            Pipeline one = pipelines.apply(job).execution(own);
            Inputs inputs = Inputs.of(job.frames());
            List<Output> outputs = new ArrayList<>();
            for (BatchJob.Result result : job.dueResults()) {
                Path file = folder.prepare(result.name());
                if (!result.replacesFile()
                        && Files.isRegularFile(file)
                        && file.toFile().length() > 0) {
                    throw new ImageFileException(
                            file.toString(),
                            "this file appeared while the batch was running, so it is kept; run the batch again");
                }
                outputs.add(Output.file(one.options(), inputs, result.preset(), file));
            }
            return job.done(one.deliver(inputs, outputs).report());
        } catch (CancellationException notItsFault) {
            throw notItsFault;
        } catch (RuntimeException | StackOverflowError | LinkageError failure) {
            return job.failed(failure);
        }
    }

    private synchronized void finish(int index, BatchJob job, boolean shared) {
        if (shared
                && job.failure()
                        .filter(NotEnoughMemoryException.class::isInstance)
                        .isPresent()) {
            // A plugin may take more than it states, so the job is tried once more, alone.
            outOfMemory.add(index);
        } else {
            jobs.set(index, job);
            listener.finished(job);
        }
    }
}
