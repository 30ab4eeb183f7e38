package dev.exposurefusion.examples.plugin;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.testkit.FusionMethodContract;

class CrispTest extends FusionMethodContract {
    @Override
    protected FusionMethod plugin() {
        return new Crisp();
    }
}
