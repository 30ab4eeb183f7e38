package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.internal.Glances;
import dev.exposurefusion.core.MemoryEstimate;

/** Counts what each of a {@link Preparer}'s steps holds, with the frames, if every frame has moved. */
public final class PreparationMemory {
    /** The longer sides, at most, of the reductions that are worked on. */
    private static final int THUMBNAIL_SIDE = 800;

    private static final int CHOICE_SIDE = 256;
    private static final int GLANCE_SIDE = 1400;

    /** The rest are bytes for each pixel of a reduction. A pair that is matched has two pyramids of floats, and its patches. */
    private static final long OF_A_PAIR = 16;

    /** Three channels and a mask. */
    private static final long OF_A_GLANCE = 4;

    /** A cell has a float in each of about eighteen grids. */
    private static final long OF_A_CELL = 72;

    private final long frames;
    private final long copy;
    private final long count;
    private final long pairs;
    private final int width;
    private final int height;
    private final PrepareSettings settings;

    public PreparationMemory(MemoryEstimate held, int width, int height, PrepareSettings settings, int threads) {
        // A frame of a panorama shares its samples with the strip only until it is moved.
        double widening = settings.wraps() ? 1 + 2 * Preparer.OVERLAP : 1;
        this.frames = (long) (widening * held.bytes());
        this.copy = (long) (widening * held.bytes() / held.frames());
        this.count = held.frames();
        this.pairs = Math.min(threads, count - 1);
        this.width = (int) (widening * width);
        this.height = height;
        this.settings = settings;
    }

    /** Returns the most that any step holds. */
    public long peak() {
        if (count == 1 || !settings.changesFrames()) {
            return 0;
        }
        long registering = settings.aligns() ? aligning() : choosingReference();
        long repairing = settings.deghosts() || !settings.takes().isEmpty() ? deghosting() : 0;
        return Math.max(Math.max(registering, repairing), settings.wraps() ? closing() : 0);
    }

    private long aligning() {
        int step = step(THUMBNAIL_SIDE);
        long thumbnail = pixels(step == 1 ? 1 : 2 * Integer.highestOneBit(step - 1));
        long global = thumbnail * (Float.BYTES * count + OF_A_PAIR * pairs);
        long glance = settings.alignsLocally() ? pixels(step(GLANCE_SIDE)) : 0;
        // A grey glance has a byte for each pixel, and a field less.
        long local = glance * (2 * count + OF_A_PAIR * pairs);
        long warping = copy + glance * count;
        long edges = settings.alignsLocally() ? deghosting() : 0;
        long shared = settings.alignsLocally() ? cells(Glances.MOST_CELLS) * OF_A_GLANCE * count : 0;
        return Math.max(
                edges, shared + Math.max(choosingReference(), frames + Math.max(Math.max(global, local), warping)));
    }

    private long choosingReference() {
        return frames + (settings.deghosts() ? cells(CHOICE_SIDE) * (OF_A_GLANCE * count + OF_A_CELL * pairs) : 0);
    }

    private long deghosting() {
        return frames + copy + cells(Glances.MOST_CELLS) * (OF_A_GLANCE * count + OF_A_CELL);
    }

    /** Each frame's mask then takes a byte for each pixel. */
    private long closing() {
        return frames + copy + count * pixels(1);
    }

    private long cells(int longestSide) {
        return pixels(Math.max(2, step(longestSide)));
    }

    private int step(int longestSide) {
        return (Math.max(width, height) + longestSide - 1) / longestSide;
    }

    private long pixels(int step) {
        return (long) width * height / step / step;
    }
}
