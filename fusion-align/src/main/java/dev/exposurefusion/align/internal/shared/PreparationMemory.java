package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.internal.Proxies;
import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.align.internal.ghosts.BestReference;
import dev.exposurefusion.align.internal.local.LocalAlignment;
import dev.exposurefusion.core.MemoryEstimate;

/** Estimates the peak memory of a {@link Preparer}, including the frames, for the worst case in which every frame has moved. */
public final class PreparationMemory {

    /** Bytes per pixel of a reduced copy. Matching a pair needs two pyramids of floats, and the patches. */
    private static final long BYTES_PER_PAIR = 16;

    /** Three channels and a mask. */
    private static final long BYTES_PER_PROXY = 4;

    /** A cell has a float in each of about eighteen grids. */
    private static final long BYTES_PER_CELL = 72;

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

    /** Returns the bytes that the largest step holds. */
    public long peak() {
        if (count == 1 || !settings.changesFrames()) {
            return 0;
        }
        long registering = settings.aligns() ? aligning() : choosingReference();
        long repairing = settings.deghosts() || !settings.takes().isEmpty() ? deghosting() : 0;
        // Closing a panorama gives each frame a mask of one byte per pixel.
        long closing = settings.wraps() ? frames + copy + count * pixels(1) : 0;
        return Math.max(Math.max(registering, repairing), closing);
    }

    private long aligning() {
        int step = step(Thumbnail.LONGEST_SIDE);
        long thumbnail = pixels(step == 1 ? 1 : 2 * Integer.highestOneBit(step - 1));
        long global = thumbnail * (Float.BYTES * count + BYTES_PER_PAIR * pairs);
        long proxy = settings.alignsLocally() ? pixels(step(LocalAlignment.LONGEST_SIDE)) : 0;
        // A grey proxy takes one byte per pixel, and a flow field less.
        long local = proxy * (2 * count + BYTES_PER_PAIR * pairs);
        long warping = copy + proxy * count;
        long edges = settings.alignsLocally() ? deghosting() : 0;
        long shared = settings.alignsLocally() ? cells(Proxies.MAX_CELLS) * BYTES_PER_PROXY * count : 0;
        return Math.max(
                edges, shared + Math.max(choosingReference(), frames + Math.max(Math.max(global, local), warping)));
    }

    private long choosingReference() {
        return frames
                + (settings.deghosts()
                        ? cells(BestReference.MAX_CELLS) * (BYTES_PER_PROXY * count + BYTES_PER_CELL * pairs)
                        : 0);
    }

    private long deghosting() {
        return frames + copy + cells(Proxies.MAX_CELLS) * (BYTES_PER_PROXY * count + BYTES_PER_CELL);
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
