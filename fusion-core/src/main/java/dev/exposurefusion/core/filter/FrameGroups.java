package dev.exposurefusion.core.filter;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import java.util.function.BiFunction;

/** Sums over many frames a group at a time, into a stored total, so that memory stops growing with their number. */
public final class FrameGroups {
    /** Up to this many frames, holding rows of them all takes less memory than a stored total. */
    public static final int MOST_AT_ONCE = 32;

    private static final int GROUP = 16;

    private FrameGroups() {}

    /** Returns how many of the frames are worked on together. If that is not all, two totals are held at a time. */
    public static int atOnce(int frames) {
        return frames <= MOST_AT_ONCE ? frames : GROUP;
    }

    /** Returns the stored total. {@code group} gives the sum over the frames from one index up to, but not including, another. */
    public static Raster sum(int frames, Engine engine, BiFunction<Integer, Integer, Raster> group) {
        Raster total = engine.storeOnly(() -> group.apply(0, Math.min(GROUP, frames)));
        for (int next = GROUP; next < frames; next += GROUP) {
            int from = next;
            Raster before = total;
            total = engine.storeOnly(() -> Planes.plus(before, group.apply(from, Math.min(from + GROUP, frames))));
        }
        return total;
    }
}
