package dev.exposurefusion.testkit;

import dev.exposurefusion.api.plugin.RunningBlender;

/** Shows that it is the flaws that the contract catches. */
class RunningAverageTest extends RunningBlenderContract {
    @Override
    protected RunningBlender plugin() {
        return new RunningAverage(RunningAverage.Flaw.NONE);
    }
}
