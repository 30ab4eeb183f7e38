package dev.exposurefusion.core.internal.shared;

import dev.exposurefusion.core.Execution;
import java.util.List;
import java.util.function.Consumer;

/**
 * One thing that a job does.
 *
 * @param name a word to show to a user, such as "aligning"; empty if the step is too short to mention
 * @param bytes all that the job holds while it runs
 * @param effort its share of the progress, against the other steps'; decoding the frames counts 2
 */
public record Step(String name, long bytes, double effort, Consumer<Execution> work) {
    public static long peakBytes(List<Step> steps) {
        return steps.stream().mapToLong(Step::bytes).max().orElse(0);
    }

    public static void runAll(List<Step> steps, Execution execution, Consumer<String> listener) {
        double total = steps.stream().mapToDouble(Step::effort).sum() + Double.MIN_NORMAL;
        double done = 0;
        for (Step step : steps) {
            if (!step.name.isEmpty()) {
                listener.accept(step.name);
            }
            step.work.accept(execution.step(done / total, (done + step.effort) / total));
            done += step.effort;
        }
    }

    public Step holdingAlso(long more) {
        return new Step(name, bytes + more, effort, work);
    }
}
