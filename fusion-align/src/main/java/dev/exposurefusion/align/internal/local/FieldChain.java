package dev.exposurefusion.align.internal.local;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.ExposureOrder;
import dev.exposurefusion.align.internal.Glance;
import dev.exposurefusion.align.internal.Glances;
import dev.exposurefusion.align.internal.HistogramMatch;
import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.align.internal.warp.Field;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
            List<Image> frames, int reference, List<Transform> transforms, Glances shared, Execution execution) {
        int step = Glance.step(frames.get(0), LONGEST_SIDE);
        if (Math.min(frames.get(0).width(), frames.get(0).height()) / step < Thumbnail.SHORTEST_SIDE) {
            return Map.of();
        }
        List<ExposureOrder.Link> links = ExposureOrder.links(frames, reference);
        float least = Math.max(NEGLIGIBLE / step, FINEST);
        int side = Glances.side(frames.get(0));
        Image[] cells = shared.laidOver(frames, transforms, side, true, execution.step(0, 0.1));
        boolean[] moved = new boolean[links.size()];
        execution.step(0.1, 0.2).divide(moved.length, (own, i) -> {
            Thumbnail[] pair = toned(cells, links.get(i));
            Transform between = transforms
                    .get(links.get(i).anchor())
                    .inverse()
                    .andThen(transforms.get(links.get(i).frame()));
            boolean handHeld =
                    between.cornerShift(frames.get(0).width(), frames.get(0).height()) > step;
            moved[i] = Flow.mayHaveMoved(pair[0], pair[1], least * step / side, handHeld, own);
        });
        if (IntStream.range(0, moved.length).noneMatch(i -> moved[i])) {
            return Map.of();
        }
        Image[] glances = shared.laidOver(frames, transforms, step, true, execution.step(0.2, 0.4));
        @Nullable Field[] flows = new Field[links.size()];
        execution.step(0.4, 1).divide(flows.length, (own, i) -> {
            if (moved[i]) {
                Thumbnail[] pair = toned(glances, links.get(i));
                flows[i] = Flow.between(pair[0], pair[1], least, own);
            }
        });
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

    /** Returns a link's anchor and its frame, in common tones. */
    private static Thumbnail[] toned(Image[] glances, ExposureOrder.Link link) {
        Image anchor = glances[link.anchor()];
        Image frame = glances[link.frame()];
        HistogramMatch.CommonTones tones = HistogramMatch.of(anchor, frame).commonTones();
        return new Thumbnail[] {Thumbnail.toned(anchor, tones.first()), Thumbnail.toned(frame, tones.second())};
    }
}
