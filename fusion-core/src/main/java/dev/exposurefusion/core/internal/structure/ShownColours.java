package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Limits a blend's chroma to what the frames show at each pixel. A pyramid overshoots in colour too, which tints a
 * white lamp with the opposite of its surroundings.
 */
final class ShownColours {
    /** How much stronger than in any frame a colour may be, as a share. */
    private static final float SLACK = 0.3f;

    private ShownColours() {}

    static Raster limit(Raster blend, List<Frame> frames) {
        if (blend.channels() == 1) {
            return blend;
        }
        Raster luma = blend.luma();
        Raster chroma = Raster.stack(IntStream.range(0, 3)
                .mapToObj(c -> limit(Planes.minus(blend.channel(c), luma), c, frames))
                .toList());
        return Planes.plus(chroma, Planes.minus(luma, chroma.luma()));
    }

    private static Raster limit(Raster chroma, int channel, List<Frame> frames) {
        List<Raster> shown = frames.stream()
                .map(frame -> Planes.minus(frame.picture().channel(channel), frame.luma()))
                .toList();
        return Planes.clamp(chroma, widened(shown, RowMath::min), widened(shown, RowMath::max));
    }

    private static Raster widened(List<Raster> shown, Planes.Formula2 extreme) {
        return Planes.map(Planes.fold(shown, extreme), (limit, out) -> {
            RowMath.linear(limit, 1 + SLACK, 0, out);
            extreme.apply(limit, out, out);
        });
    }
}
