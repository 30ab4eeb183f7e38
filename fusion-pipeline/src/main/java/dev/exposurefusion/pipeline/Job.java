package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.internal.shared.Step;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.pipeline.internal.shared.Setting;
import java.util.ArrayList;
import java.util.List;

/** Takes one bracket through a pipeline: checks its headers, makes the plan, waits for memory and runs the steps. */
final class Job {
    /** The file is not in place until after its last row. */
    static final double BEFORE_THE_END = 0.99;

    private Job() {}

    static Work run(Setup setup, Inputs inputs, Goal goal) {
        SideOutputs side = SideOutputs.checked(setup, inputs);
        List<Work> done = new ArrayList<>();
        // As one task, so that the progress of all the steps only rises, and reaches 1 when all is done.
        setup.execution.divide(1, (execution, only) -> {
            try (Source source = Source.open(inputs, setup.readOptions().withExecution(execution))) {
                Plan plan = new Plan(setup, inputs, source, goal, side, null);
                runInTurn(plan, "'" + setup.fusion.name() + "' on " + source.memory(1), setup, execution);
                done.add(plan.work());
            }
        });
        return done.get(0);
    }

    static long memoryNeed(Setup setup, Inputs inputs) {
        Goal goal = new Goal(
                Goal.Product.PICTURE, setup.steps.isOn(Setting.HDR) ? ImageFormat.JPEG : null, (image, options) -> {});
        try (Source source = Source.open(inputs, setup.readOptions().withExecution(setup.execution))) {
            return Step.peakBytes(
                    new Plan(setup, inputs, source, goal, SideOutputs.checked(setup, inputs), null).steps());
        }
    }

    private static void runInTurn(Plan plan, String name, Setup setup, Execution execution) {
        long need = Step.peakBytes(plan.steps());
        try (MemoryBudget.Reservation reservation =
                setup.budget.reserve(need, name, execution, () -> setup.stepListener.accept("waiting"))) {
            Execution thrifty = execution.spareMemory(reservation::tryMore);
            Step.runAll(plan.steps(), thrifty.step(0, BEFORE_THE_END), setup.stepListener);
        } catch (NotEnoughMemoryException ofOneStep) {
            NotEnoughMemoryException ofAll = new NotEnoughMemoryException(name, need);
            throw ofOneStep.bytesNeeded() > ofAll.bytesNeeded() ? ofOneStep : ofAll;
        } catch (OutOfMemoryError full) {
            plan.work().frames.clear();
            throw new NotEnoughMemoryException(name, need);
        }
    }
}
