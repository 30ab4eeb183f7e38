package dev.exposurefusion.align.internal;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.warp.Warp;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * One {@link Glance} at each frame, made once and shared by the steps that analyse a bracket. Its pixels are called cells. A step
 * that asks for another size reads the frame again.
 */
public final class Glances {
    /** Cells along the longer side. More find thinner ghosts, and take longer with their square. */
    public static final int MOST_CELLS = 700;

    /** A frame that is replaced must not be held. */
    private final Map<Image, Image> made = Collections.synchronizedMap(new WeakHashMap<>());

    /** Returns a cell's side. It is never a single pixel, which noise and the least misalignment would unsettle. */
    public static int side(Image frame) {
        return Math.max(2, Glance.step(frame, MOST_CELLS));
    }

    public Image of(Image frame, Execution execution) {
        Image glance = made.get(frame);
        if (glance == null) {
            glance = Glance.of(frame, side(frame), false, execution);
            made.put(frame, glance);
        }
        return glance;
    }

    /** Returns each frame with its sides divided by {@code step}, laid over the reference by its transform. */
    public Image[] laidOver(
            List<Image> frames, List<Transform> transforms, int step, boolean grey, Execution execution) {
        Image[] laid = new Image[frames.size()];
        execution.divide(laid.length, (own, i) -> {
            Image frame = frames.get(i);
            Execution quiet = own.step(0, 0);
            Image small = step != side(frame)
                    ? Glance.of(frame, step, grey, quiet)
                    : grey ? Glance.grey(of(frame, quiet)) : of(frame, quiet);
            Area whole = new Area(0, 0, small.width(), small.height());
            laid[i] = transforms.get(i).isIdentity()
                    ? small
                    : Warp.apply(small, Transforms.reduced(transforms.get(i), step), null, whole, true, own);
        });
        return laid;
    }

    public void clear() {
        made.clear();
    }
}
