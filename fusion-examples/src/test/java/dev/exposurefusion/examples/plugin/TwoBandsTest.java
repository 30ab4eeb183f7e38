package dev.exposurefusion.examples.plugin;

import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.testkit.BlenderContract;

class TwoBandsTest extends BlenderContract {
    @Override
    protected Blender plugin() {
        return new TwoBands();
    }
}
