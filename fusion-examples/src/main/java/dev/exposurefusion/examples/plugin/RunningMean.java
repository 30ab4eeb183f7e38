package dev.exposurefusion.examples.plugin;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.RunningBlender;
import dev.exposurefusion.core.filter.Planes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A sample running blender: the weighted mean, which averages away the noise of a long stack. */
public final class RunningMean implements RunningBlender {
    @Override
    public String name() {
        return "running-mean";
    }

    @Override
    public Needs needs() {
        // Three sums of colour and one of weights, each old and new.
        return Needs.STANDARD.withWorkingBytes(job -> job.planes(8));
    }

    @Override
    public Total start(int frames, Pyramid pyramid, Context context) {
        return new Total() {
            private @Nullable Raster samples;
            private @Nullable Raster weights;

            @Override
            public void add(Frame frame, Raster weight) {
                // Masks may leave a pixel no weight in any frame.
                Raster positive = Planes.linear(weight, 1, 1e-12f);
                samples = plus(samples, Planes.times(frame.samples(), positive));
                weights = plus(weights, positive);
            }

            @Override
            public Raster result() {
                return Planes.over(Objects.requireNonNull(samples), Objects.requireNonNull(weights));
            }

            private Raster plus(@Nullable Raster sum, Raster term) {
                return context.engine().storeOnly(() -> sum == null ? term : Planes.plus(sum, term));
            }
        };
    }
}
