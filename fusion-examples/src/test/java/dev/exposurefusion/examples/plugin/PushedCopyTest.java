package dev.exposurefusion.examples.plugin;

import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.testkit.RemapperContract;

class PushedCopyTest extends RemapperContract {
    @Override
    protected Remapper plugin() {
        return new PushedCopy();
    }
}
