package dev.exposurefusion.testkit;

import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.Plugins;

/** A contract used as a plugin's author uses it. */
class InheritedContractTest extends WeightMetricContract {
    @Override
    protected WeightMetric plugin() {
        return Plugins.standard().find(WeightMetric.class, "contrast");
    }
}
