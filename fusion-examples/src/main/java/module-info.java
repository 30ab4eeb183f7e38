import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.examples.plugin.Crisp;
import dev.exposurefusion.examples.plugin.Sharpness;

/** Short programs to copy, and a sample third-party plugin. */
module dev.exposurefusion.examples {
    requires dev.exposurefusion.align;
    requires dev.exposurefusion.core;
    requires dev.exposurefusion.io;
    requires dev.exposurefusion.singleimage;
    requires java.desktop;
    requires static org.jspecify;

    provides WeightMetric with
            Sharpness;
    provides FusionMethod with
            Crisp;
}
