package dev.exposurefusion.align.internal;

import dev.exposurefusion.api.Image;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Decides which frame each is compared with. Frames many stops apart share few tones, so they are chained. */
public final class ExposureOrder {
    /**
     * Frames whose mean brightness is this close, and within about two stops, are compared directly, so that errors add
     * up over fewer links.
     */
    private static final double NEAR = 0.2;

    private static final int SAMPLES_A_SIDE = 48;

    /**
     * One frame and the frames before it on the way out from the reference.
     *
     * @param neighbour the next in exposure
     * @param anchor the one to compare with: the neighbour, or one nearer the reference that is exposed much the same
     */
    public record Link(int frame, int neighbour, int anchor) {}

    private ExposureOrder() {}

    /** Returns a link for each frame but the reference, each after those of its neighbour and anchor. */
    public static List<Link> links(List<Image> frames, int reference) {
        double[] brightness = new double[frames.size()];
        List<Integer> order = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            brightness[i] = brightness(frames.get(i));
            order.add(i);
        }
        order.sort(Comparator.comparingDouble(i -> brightness[i]));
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
        Channels luma = new Channels(frame, 1);
        double sum = 0;
        int count = 0;
        for (int j = 0; j < SAMPLES_A_SIDE; j++) {
            int y = (int) ((j + 0.5) * frame.height() / SAMPLES_A_SIDE);
            for (int i = 0; i < SAMPLES_A_SIDE; i++) {
                int x = (int) ((i + 0.5) * frame.width() / SAMPLES_A_SIDE);
                if (luma.shows(x, y)) {
                    sum += ToneCurve.bin(luma.sample(0, x, y));
                    count++;
                }
            }
        }
        return sum / ToneCurve.WHITE / Math.max(count, 1);
    }
}
