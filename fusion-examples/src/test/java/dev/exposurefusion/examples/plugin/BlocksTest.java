package dev.exposurefusion.examples.plugin;

import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.testkit.PyramidContract;

class BlocksTest extends PyramidContract {
    @Override
    protected Pyramid plugin() {
        return new Blocks();
    }
}
