package dev.exposurefusion.core;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.internal.job.ResultCache;
import java.util.List;

/**
 * A bracket that is rendered many times, from {@code Fusion.open}. It keeps the parts' intermediate results, so each
 * rendering repeats only the work that a changed method or parameter affects. Threads that share it take turns.
 */
public final class CachedBracket {
    /** Previews of larger frames store no planes of the frames' size. */
    private static final long MOST_STORED_PIXELS = 8_000_000;

    /** Luma and three colours. */
    private static final int STORED_PLANES = 4;

    final List<Image> frames;
    final ResultCache cache = new ResultCache();

    CachedBracket(List<Image> frames) {
        this.frames = List.copyOf(frames);
        Brackets.requireSameSize(this.frames);
    }

    /** Returns the most bytes that previews of frames with this many pixels keep, beyond what one fusion needs. */
    public static long previewBytes(long pixels) {
        return Math.min(pixels, MOST_STORED_PIXELS) * STORED_PLANES * Float.BYTES;
    }

    long pixels() {
        return (long) frames.get(0).width() * frames.get(0).height();
    }

    boolean storesPlanesFor(View view) {
        return view instanceof View.Preview && pixels() <= MOST_STORED_PIXELS;
    }

    void requireRenderable(View view) {
        int width = frames.get(0).width();
        int height = frames.get(0).height();
        if (view instanceof View.Preview size && Math.min(size.width(), size.height()) < 1) {
            throw new ConfigurationException("a preview cannot be " + size.width() + " x " + size.height() + " pixels");
        }
        if (view instanceof View.Region part
                && !(fits(part.x(), part.width(), width) && fits(part.y(), part.height(), height))) {
            throw new ConfigurationException("a region of " + part.width() + " x " + part.height() + " at " + part.x()
                    + ", " + part.y() + " does not lie within the picture of " + width + " x " + height);
        }
    }

    private static boolean fits(int start, int length, int side) {
        return start >= 0 && length >= 1 && length <= side - start;
    }
}
