package dev.exposurefusion.align.internal.local;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.ExposureOrder;
import dev.exposurefusion.align.internal.Glance;
import dev.exposurefusion.align.internal.HistogramMatch;
import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.align.internal.warp.Field;
import dev.exposurefusion.align.internal.warp.Warp;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins the fields between neighbouring exposures into one for each frame that needs any. */
public final class FieldChain {
    /** Larger frames are followed at reduced size. */
    private static final int LONGEST_SIDE = 1400;

    /** In pixels of the frame, a movement that resampling would not repay; and of a glance, one that cannot be told. */
    private static final float NEGLIGIBLE = 0.5f;

    private static final float FINEST = 0.2f;

    private FieldChain() {}

    /** Returns, by frame, what takes a pixel of the reference to where the frame's transform should start from. */
    public static Map<Integer, Field> of(
            List<Image> frames, int reference, List<Transform> transforms, Execution execution) {
        int step = Glance.step(frames.get(0), LONGEST_SIDE);
        if (Math.min(frames.get(0).width(), frames.get(0).height()) / step < Thumbnail.SHORTEST_SIDE) {
            return Map.of();
        }
        Image[] glances = Warp.glances(frames, transforms, step, true, execution.step(0, 0.3));
        List<ExposureOrder.Link> links = ExposureOrder.links(frames, reference);
        @Nullable Field[] flows = new Field[links.size()];
        execution
                .step(0.3, 1)
                .divide(
                        flows.length,
                        (own, i) -> flows[i] = flow(
                                glances[links.get(i).anchor()],
                                glances[links.get(i).frame()],
                                step,
                                own));
        Map<Integer, Field> fields = new HashMap<>();
        for (int i = 0; i < flows.length; i++) {
            Field before = fields.get(links.get(i).anchor());
            Field flow = flows[i];
            Field field =
                    flow == null ? before : before == null ? flow.enlarged(step) : before.andThen(flow.enlarged(step));
            if (field != null) {
                fields.put(links.get(i).frame(), field);
            }
        }
        return Map.copyOf(fields);
    }

    private static @Nullable Field flow(Image anchor, Image frame, int step, Execution execution) {
        HistogramMatch.CommonTones tones = HistogramMatch.of(anchor, frame).commonTones();
        return Flow.between(
                Thumbnail.toned(anchor, tones.first()),
                Thumbnail.toned(frame, tones.second()),
                Math.max(NEGLIGIBLE / step, FINEST),
                execution);
    }
}
