package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.upright.VanishingPoint;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.internal.shared.Mapping;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Measures a camera's roll and pitch from the vertical lines in its picture. */
public final class Upright {
    /** Lines are looked for at up to this size, in pixels of the longer side. */
    private static final int SIDE = 1500;

    private Upright() {}

    /** Returns nothing if too few lines agree. The frames are aligned, and are taken to be turned by {@code quarters} first. */
    public static Optional<Tilt> measure(List<Image> frames, CameraModel camera, int quarters, Execution execution) {
        Engine engine = execution.newEngine();
        Image picture = frames.get(0);
        int factor = (Math.max(picture.width(), picture.height()) - 1) / SIDE + 1;
        // Edges that one exposure clips show in another.
        List<Raster> greens = Stream.of(picture, frames.get(frames.size() / 2), frames.get(frames.size() - 1))
                .distinct()
                .map(frame -> Raster.of(frame).channel(frame.channels() / 2))
                .toList();
        Raster small = engine.store(Filters.shrink(Planes.fold(greens, RowMath::add), factor));
        // The same contrast then counts alike in a dark frame, a light one and radiance.
        double middle = Math.max(engine.quantiles(small, 0.5)[0], 0.02 * engine.mean(small)[0]) + Float.MIN_NORMAL;
        Raster tones = Planes.map(Filters.gaussian(small, 1), (in, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = (float) (in[x] / (Math.abs(in[x]) + middle));
            }
        });
        Image luma = QuarterTurns.apply(engine.render(tones, SampleType.FLOAT32), quarters, execution);
        Transform unturn = new Tilt(90 * quarters, 0, 0).toCamera();
        Transform turn = unturn.inverse();
        Mapping direction = camera.direction();
        Mapping toDirection = point -> {
            double x = point[0] - (luma.width() - 1) / 2.0;
            double y = point[1] - (luma.height() - 1) / 2.0;
            point[0] = factor * (unturn.mapX(x, y) + small.width() / 2.0) - 0.5;
            point[1] = factor * (unturn.mapY(x, y) + small.height() / 2.0) - 0.5;
            direction.map(point);
            x = point[0];
            point[0] = turn.mapX(x, point[1]);
            point[1] = turn.mapY(x, point[1]);
        };
        return VanishingPoint.in(luma, toDirection)
                .map(point -> new Tilt(
                        Math.toDegrees(Math.atan(point.lean())),
                        Math.toDegrees(Math.atan2(point.convergence(), Math.hypot(1, point.lean()))),
                        0));
    }
}
