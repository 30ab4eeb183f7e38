package dev.exposurefusion.detail.internal;

import static dev.exposurefusion.detail.DetailParameters.SOLVER;
import static dev.exposurefusion.detail.DetailParameters.THETA;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/** Multiplies the result by the fine detail that a weighted structure tensor finds in the frames (Section II-B). */
public final class TensorDetail extends NamedPart implements Finisher {

    public TensorDetail() {
        super("tensor-detail", "Adds the fine detail of all the frames to the result.", THETA, SOLVER);
    }

    @Override
    public Needs needs() {
        // Three planes of the system and the columns being solved; and each frame's rows on their way to its gradients.
        return Needs.STANDARD.withWorkingBytes(job -> job.planes(3.5) + job.rows(8, 3.0 * job.frames()));
    }

    @Override
    public Raster finish(Raster fused, List<Frame> frames, Context context) {
        float theta = context.get(THETA).floatValue();
        if (theta == 0) {
            return fused;
        }
        Engine engine = context.engine();
        Solver solver = context.get(SOLVER).equals("ejml") ? new EjmlSolver() : new DirectSolver();
        Raster picture = Raster.compute(fused.channels(), 0, List.of(fused), rows -> {
            for (int c = 0; c < fused.channels(); c++) {
                RowMath.clamp(rows.in(fused, c), 0, 1, rows.out(c));
            }
        });
        Raster layer = DetailLayer.solve(DetailField.of(frames, picture.luma(), solver), solver, engine);
        return Raster.compute(picture.channels(), 0, List.of(picture, layer), rows -> {
            float[] gain = rows.workspace(float[].class, () -> new float[picture.width()]);
            RowMath.linear(rows.in(layer, 0), theta, 0, gain);
            RowMath.exp(gain, gain);
            for (int c = 0; c < picture.channels(); c++) {
                RowMath.multiply(rows.in(picture, c), gain, rows.out(c));
            }
        });
    }
}
