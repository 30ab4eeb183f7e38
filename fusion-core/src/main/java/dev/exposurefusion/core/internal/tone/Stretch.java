package dev.exposurefusion.core.internal.tone;

import static dev.exposurefusion.core.CommonParameters.BLACK;
import static dev.exposurefusion.core.CommonParameters.STRETCH;
import static dev.exposurefusion.core.CommonParameters.WHITE;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/** Maps a low percentile of the darkest channel to black and a high one of the brightest to white. */
public final class Stretch extends NamedPart implements Finisher {

    /** Less than one 16-bit step, and more than rounding noise. */
    private static final float FLAT = 1e-5f;

    private final Parameter<Boolean> stretch;

    /** A recipe that names this finisher has it switched on. */
    public Stretch() {
        this(true);
    }

    public Stretch(boolean on) {
        super("stretch", "Stretches the result to run from black to white.", STRETCH.withDefault(on), BLACK, WHITE);
        this.stretch = STRETCH.withDefault(on);
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD.withWorkingBytes(job -> job.get(stretch) ? job.quantiles(2) : 0);
    }

    @Override
    public Raster finish(Raster fused, List<Frame> frames, Context context) {
        if (!context.get(stretch)) {
            return fused;
        }
        Engine engine = context.engine();
        Raster picture = engine.storeIfRoom(fused);
        Raster extremes = extremes(picture);
        double dark = context.get(BLACK) / 100;
        double bright = 1 - context.get(WHITE) / 100;
        float[] ends = engine.quantiles(extremes, dark, bright);
        if (ends[1] - ends[0] < FLAT || isOneColour(extremes, ends, dark, bright, engine)) {
            return picture;
        }
        float gain = 1 / (ends[1] - ends[0]);
        return Planes.linearClipped(picture, gain, -ends[0] * gain);
    }

    /** Returns each pixel's darkest and brightest channel. */
    private static Raster extremes(Raster picture) {
        int last = picture.channels() - 1;
        return Raster.compute(2, 0, List.of(picture), rows -> {
            RowMath.min(rows.in(picture, 0), rows.in(picture, last / 2), rows.out(0));
            RowMath.min(rows.out(0), rows.in(picture, last), rows.out(0));
            RowMath.max(rows.in(picture, 0), rows.in(picture, last / 2), rows.out(1));
            RowMath.max(rows.out(1), rows.in(picture, last), rows.out(1));
        });
    }

    /** A flat colour has a range between its channels but no contrast. Three rows are enough to rule that out in most pictures. */
    private static boolean isOneColour(Raster extremes, float[] ends, double dark, double bright, Engine engine) {
        Raster probe = Filters.pickRows(extremes, 3, y -> (2 * y + 1) * extremes.height() / 6);
        return agree(engine.quantiles(probe, 0.5, 0.5), ends) && agree(engine.quantiles(extremes, bright, dark), ends);
    }

    private static boolean agree(float[] a, float[] b) {
        return Math.abs(a[0] - b[0]) < FLAT && Math.abs(a[1] - b[1]) < FLAT;
    }
}
