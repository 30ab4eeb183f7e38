package dev.exposurefusion.align.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.filter.Ranks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Decides which frame each is compared with. Frames many stops apart share few tones, so they are linked through those between. */
public final class ExposureOrder {
    /**
     * Frames whose mean brightness is this close, and within about two stops, are compared directly, so that errors add
     * up over fewer links.
     */
    private static final double NEAR = 0.2;

    private static final int SAMPLES_PER_SIDE = 48;

    /**
     * A frame, and two frames that lie between it and the reference in exposure. Either may be the reference itself.
     *
     * @param neighbour the next in exposure
     * @param anchor the one to compare with: the neighbour, or one nearer the reference that is exposed much the same
     */
    public record Link(int frame, int neighbour, int anchor) {}

    private ExposureOrder() {}

    /** Returns a link for each frame but the reference, each after those of its neighbour and anchor. */
    public static List<Link> links(List<Image> frames, int reference) {
        double[] brightness =
                frames.stream().mapToDouble(ExposureOrder::brightness).toArray();
        List<Integer> order = Arrays.stream(Ranks.order(brightness.length, i -> brightness[i]))
                .boxed()
                .toList();
        List<Link> links = new ArrayList<>();
        for (int direction = -1; direction <= 1; direction += 2) {
            int anchor = reference;
            int neighbour = reference;
            for (int i = order.indexOf(reference) + direction; i >= 0 && i < order.size(); i += direction) {
                int frame = order.get(i);
                double darker = Math.min(brightness[frame], brightness[anchor]);
                if (Math.abs(brightness[frame] - brightness[anchor]) > Math.min(NEAR, 0.7 * darker)) {
                    anchor = neighbour;
                }
                links.add(new Link(frame, neighbour, anchor));
                neighbour = frame;
            }
        }
        return links;
    }

    /** Returns the mean luma of the unmasked pixels, 0 to 1. */
    public static double brightness(Image frame) {
        ChannelReader luma = new ChannelReader(frame, 1);
        double[] sum = {0};
        int count = luma.forEachSample(SAMPLES_PER_SIDE, (x, y) -> sum[0] += ToneCurve.bin(luma.sample(0, x, y)));
        return sum[0] / ToneCurve.WHITE / Math.max(count, 1);
    }
}
