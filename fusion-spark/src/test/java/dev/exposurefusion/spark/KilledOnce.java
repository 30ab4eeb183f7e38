package dev.exposurefusion.spark;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Recipe;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;

/** The default method, but Spark is told to kill each task's first attempt while its result is open. */
public final class KilledOnce implements FusionMethod, Finisher {
    @Override
    public String name() {
        return "killed-once";
    }

    @Override
    public Recipe recipe() {
        return Recipe.empty().blender("structure").finisher(this);
    }

    @Override
    public Raster finish(Raster fused, List<Frame> frames, Context context) {
        // The command runs this method too, without Spark's classes.
        if (!Thread.currentThread().getName().startsWith("Executor task")) {
            return fused;
        }
        TaskContext task = TaskContext.get();
        if (task.attemptNumber() == 0) {
            System.out.println("killing task " + task.partitionId());
            SparkContext.getOrCreate().killTaskAttempt(task.taskAttemptId(), true, "to test");
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
            }
        }
        return fused;
    }
}
