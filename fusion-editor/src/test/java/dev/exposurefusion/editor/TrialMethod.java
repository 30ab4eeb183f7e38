package dev.exposurefusion.editor;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Recipe;
import java.util.List;
import java.util.concurrent.Semaphore;

/** A stranger's plugin, which can be told to work until it is cancelled. */
public final class TrialMethod implements FusionMethod {
    /** Gains a permit whenever endless work begins. */
    static final Semaphore BUSY = new Semaphore(0);

    private static final Parameter<Double> GAIN = Parameter.number("gain", 1, 0.5, 4, "Lighter or darker.");
    private static final Parameter<Boolean> ENDLESS = Parameter.flag("endless", false, "Never finish.");

    @Override
    public String name() {
        return "trial";
    }

    @Override
    public Recipe recipe() {
        return Recipe.empty().blender("naive").finisher(new Gain());
    }

    private static final class Gain implements Finisher {
        @Override
        public String name() {
            return "gain";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(GAIN, ENDLESS);
        }

        @Override
        public Raster finish(Raster fused, List<Frame> frames, Context context) {
            if (context.get(ENDLESS)) {
                BUSY.release();
                while (context.engine().mean(fused)[0] >= 0) {
                    Thread.onSpinWait();
                }
            }
            double gain = context.get(GAIN);
            return fused.curve(value -> value * gain);
        }
    }
}
