package dev.exposurefusion.align.internal.local;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.ExposureOrder;
import dev.exposurefusion.align.internal.HistogramMatch;
import dev.exposurefusion.align.internal.Proxies;
import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.align.internal.warp.FlowField;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Local alignment: measures the optical flow between neighbouring exposures, and composes it into one field for each frame. */
public final class LocalAlignment {
    /** Larger frames are measured at reduced size. */
    public static final int LONGEST_SIDE = 1400;

    /** The smallest movement that is worth resampling, in pixels of the frame; and that can be measured, in pixels of a proxy. */
    private static final float NEGLIGIBLE = 0.5f;

    private static final float FINEST = 0.2f;

    private LocalAlignment() {}

    /** Returns the field of each frame that needs one, by its index. The field applies before the frame's transform. */
    public static Map<Integer, FlowField> of(
            List<Image> frames, int reference, List<Transform> transforms, Proxies shared, Execution execution) {
        int step = Proxies.reduction(frames.get(0), LONGEST_SIDE);
        if (Math.min(frames.get(0).width(), frames.get(0).height()) / step < Thumbnail.SHORTEST_SIDE) {
            return Map.of();
        }
        List<ExposureOrder.Link> links = ExposureOrder.links(frames, reference);
        float least = Math.max(NEGLIGIBLE / step, FINEST);
        int side = Proxies.cellSize(frames.get(0));
        Image[] cells = shared.aligned(frames, transforms, side, true, execution.step(0, 0.1));
        boolean[] moved = new boolean[links.size()];
        execution.step(0.1, 0.2).divide(moved.length, (own, i) -> {
            Thumbnail[] pair = toneMapped(cells, links.get(i));
            Transform between = transforms
                    .get(links.get(i).anchor())
                    .inverse()
                    .andThen(transforms.get(links.get(i).frame()));
            boolean handHeld =
                    between.cornerShift(frames.get(0).width(), frames.get(0).height()) > step;
            moved[i] = OpticalFlow.mayHaveMoved(pair[0], pair[1], least * step / side, handHeld, own);
        });
        if (IntStream.range(0, moved.length).noneMatch(i -> moved[i])) {
            return Map.of();
        }
        Image[] proxies = shared.aligned(frames, transforms, step, true, execution.step(0.2, 0.4));
        @Nullable FlowField[] flows = new FlowField[links.size()];
        execution.step(0.4, 1).divide(flows.length, (own, i) -> {
            if (moved[i]) {
                Thumbnail[] pair = toneMapped(proxies, links.get(i));
                flows[i] = OpticalFlow.between(pair[0], pair[1], least, own);
            }
        });
        Map<Integer, FlowField> fields = new HashMap<>();
        for (int i = 0; i < flows.length; i++) {
            FlowField before = fields.get(links.get(i).anchor());
            FlowField flow = flows[i];
            FlowField field =
                    flow == null ? before : before == null ? flow.enlarged(step) : before.andThen(flow.enlarged(step));
            if (field != null) {
                fields.put(links.get(i).frame(), field);
            }
        }
        return Map.copyOf(fields);
    }

    /** Returns a link's anchor and its frame, mapped to a common tone scale. */
    private static Thumbnail[] toneMapped(Image[] proxies, ExposureOrder.Link link) {
        Image anchor = proxies[link.anchor()];
        Image frame = proxies[link.frame()];
        HistogramMatch.CommonTones tones = HistogramMatch.of(anchor, frame).commonTones();
        return new Thumbnail[] {Thumbnail.toneMapped(anchor, tones.first()), Thumbnail.toneMapped(frame, tones.second())
        };
    }
}
