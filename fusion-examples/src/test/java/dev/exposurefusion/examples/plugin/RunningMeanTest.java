package dev.exposurefusion.examples.plugin;

import dev.exposurefusion.api.plugin.RunningBlender;
import dev.exposurefusion.testkit.RunningBlenderContract;

class RunningMeanTest extends RunningBlenderContract {
    @Override
    protected RunningBlender plugin() {
        return new RunningMean();
    }
}
