import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.examples.plugin.Blocks;
import dev.exposurefusion.examples.plugin.Crisp;
import dev.exposurefusion.examples.plugin.PushedCopy;
import dev.exposurefusion.examples.plugin.RunningMean;
import dev.exposurefusion.examples.plugin.Sharpness;
import dev.exposurefusion.examples.plugin.TwoBands;

/** Short programs to copy, and a sample third-party plugin. */
module dev.exposurefusion.examples {
    requires dev.exposurefusion.pipeline;
    requires static org.jspecify;

    provides WeightMetric with
            Sharpness;
    provides FusionMethod with
            Crisp;
    provides Remapper with
            PushedCopy;
    provides Blender with
            TwoBands,
            RunningMean;
    provides Pyramid with
            Blocks;
}
