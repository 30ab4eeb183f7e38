package dev.exposurefusion.detail.internal.focus;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.RunningBlender;
import dev.exposurefusion.core.BuiltInParts;
import dev.exposurefusion.core.filter.Filters;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Averages the frames by a high power of their {@link FocusMeasure}, band by band. Nothing is amplified, so colours and brightness
 * are the frames' own.
 */
public final class FocusBlender extends NamedPart implements RunningBlender {
    public FocusBlender() {
        super("focus", "Takes each place from the sharpest frames, and averages where none is sharper.");
    }

    @Override
    public Needs needs() {
        // Four sums at each level, the darkest luma, and one frame's picture, sharpness and highlight factor at half
        // size.
        return Needs.STANDARD
                .withInput(InputKind.FOCUS_STACK)
                .withWorkingBytes(job -> job.planes(9) + job.rows(120, 1));
    }

    @Override
    public Total start(int frames, Pyramid pyramid, Context context) {
        return new FocusTotal(frames, pyramid, context.engine());
    }

    @Override
    public List<Raster> shownWeights(List<Frame> frames, List<Raster> weights, Context context) {
        FocusTotal total = new FocusTotal(frames.size(), BuiltInParts.PYRAMID, context.engine());
        return Filters.normalise(IntStream.range(0, frames.size())
                .mapToObj(i -> total.finestWeight(frames.get(i), weights.get(i)))
                .toList());
    }
}
