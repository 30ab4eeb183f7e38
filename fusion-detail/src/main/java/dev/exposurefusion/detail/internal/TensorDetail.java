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
import dev.exposurefusion.core.filter.Planes;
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
        Raster picture = Planes.clamp(fused, 0, 1);
        Raster layer = DetailLayer.solve(DetailField.of(frames, picture.luma(), solver), solver, engine);
        return Planes.times(picture, Planes.map(Planes.linear(layer, theta, 0), RowMath::exp));
    }
}
