package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.Alignment;
import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.Proxies;
import dev.exposurefusion.align.internal.Transforms;
import dev.exposurefusion.align.internal.global.GlobalAlignment;
import dev.exposurefusion.align.internal.local.LocalAlignment;
import dev.exposurefusion.align.internal.warp.FlowField;
import dev.exposurefusion.align.internal.warp.Warp;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The warps that align each frame of a bracket with its reference.
 *
 * @param transforms take a pixel of the uncropped reference to each frame's
 * @param fields the local displacements of the frames that need any; null if they have not been measured
 * @param whole the area of a frame
 * @param area the part of the reference that warped frames show
 */
public record FrameWarps(
        int reference,
        List<Transform> transforms,
        @Nullable Map<Integer, FlowField> fields,
        List<Alignment.Warning> warnings,
        Area whole,
        Area area,
        Execution execution) {
    // The shares of the progress at which the frames have been measured, and at which their warping begins.
    private static final double MEASURED = 0.3;
    private static final double REFINED = 0.5;

    /**
     * Measures the global transforms.
     *
     * @param first the frame to measure from
     * @param proxies null, or proxies that make measuring faster
     * @param choice chooses the reference from the transforms, which then need not be measured again
     */
    public static FrameWarps measure(
            List<Image> frames,
            int first,
            boolean crop,
            @Nullable Proxies proxies,
            ToIntFunction<List<Transform>> choice,
            Execution execution) {
        GlobalAlignment global = new GlobalAlignment(frames, first, proxies, execution.step(0, MEASURED));
        int reference = choice.applyAsInt(global.transforms(first));
        if (global.warnings().stream().anyMatch(warning -> warning.frame() == reference)) {
            return measure(frames, reference, crop, null, transforms -> reference, execution);
        }
        List<Transform> transforms = List.copyOf(global.transforms(reference));
        Area whole = new Area(0, 0, frames.get(0).width(), frames.get(0).height());
        Area area = crop ? Transforms.commonArea(transforms, whole.width(), whole.height()) : whole;
        return new FrameWarps(reference, transforms, null, List.copyOf(global.warnings()), whole, area, execution);
    }

    /** Returns a copy that also has the local displacements. */
    public FrameWarps refined(List<Image> frames, Proxies proxies) {
        Map<Integer, FlowField> found =
                LocalAlignment.of(frames, reference, transforms, proxies, execution.step(MEASURED, REFINED));
        return new FrameWarps(reference, transforms, found, warnings, whole, area, execution);
    }

    public Image warp(int index, Image frame) {
        Execution own =
                execution.step(REFINED, 1).step((double) index / transforms.size(), (index + 1.0) / transforms.size());
        if (resamples(index)) {
            // Only local alignment uses the integer warp, so that the published methods keep their exact pixels.
            return Warp.apply(
                    frame, transforms.get(index), fields == null ? null : fields.get(index), area, fields != null, own);
        }
        own.progressListener().accept(1);
        return area.equals(whole) ? frame : frame.crop(area.x(), area.y(), area.width(), area.height());
    }

    boolean resamples(int index) {
        return !transforms.get(index).isIdentity() || (fields != null && fields.containsKey(index));
    }
}
