package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.internal.ChannelReader;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A request to show one frame in a part of the result. As text it is {@code FRAME:X,Y,W,H}, with the frame counted from 1. A mask
 * adds a colon and a run-length code of its shape, on a grid of squares within that area. The runs alternate between skipped and
 * taken squares, row after row, and are written in base 36 with dots between them. Immutable.
 */
public final class Take {
    /** Squares along a shape's longer side. A finer grid would lengthen the text, and the feathered edge would hide the gain. */
    private static final int MAX_SQUARES = 256;

    private final int frame;
    private final Area area;
    private final int side;
    private final int columns;
    private final int count;

    /** The squares that are not taken. */
    private final BitSet skipped = new BitSet();

    private Take(int frame, Area area) {
        if (frame < 0) {
            throw new ConfigurationException("the index of the frame to take must be 0 or more, not " + frame);
        }
        if (area.x() < 0 || area.y() < 0 || area.width() < 1 || area.height() < 1) {
            throw new ConfigurationException(
                    "the area to take must start at 0 or more and hold a pixel, not " + format(area));
        }
        this.frame = frame;
        this.area = area;
        side = (Math.max(area.width(), area.height()) - 1) / MAX_SQUARES + 1;
        columns = (area.width() - 1) / side + 1;
        count = columns * ((area.height() - 1) / side + 1);
    }

    public static Take of(int frame, Area area) {
        return new Take(frame, area);
    }

    /** Takes what is at least half white in a mask's first channel. */
    public static Take of(int frame, Image mask) {
        Take take = new Take(frame, bounds(mask));
        take.skipped.set(0, take.count);
        float[] row = new float[mask.width()];
        for (int y = 0; y < take.area.height(); y++) {
            mask.readRow(0, take.area.y() + y, row);
            for (int x = 0; x < take.area.width(); x++) {
                if (row[take.area.x() + x] >= ChannelReader.OPAQUE) {
                    take.skipped.clear(take.square(x, y));
                }
            }
        }
        return take;
    }

    /** Reads what {@link #toString} writes, or throws a {@link ConfigurationException}. */
    public static Take parse(String text) {
        String[] parts = text.split(":", -1);
        String[] box = parts[Math.min(1, parts.length - 1)].split(",", -1);
        if (parts.length < 2 || parts.length > 3 || box.length != 4) {
            throw new ConfigurationException(text);
        }
        try {
            int[] area = Arrays.stream(box)
                    .map(String::trim)
                    .mapToInt(Integer::parseInt)
                    .toArray();
            Take take = new Take(Integer.parseInt(parts[0].trim()) - 1, new Area(area[0], area[1], area[2], area[3]));
            if (parts.length == 3) {
                take.readShape(parts[2]);
            }
            return take;
        } catch (NumberFormatException notANumber) {
            throw new ConfigurationException(text);
        }
    }

    /** Throws if the frame does not exist, or the area reaches outside a result of this size. */
    public void requireWithin(int frames, int width, int height) {
        if (frame >= frames) {
            throw new ConfigurationException(
                            "an area is taken from frame " + (frame + 1L) + ", but the bracket has only " + frames)
                    .advising("It is given with --take.", "It is given with Pipeline.take.");
        }
        if (area.width() > width - area.x() || area.height() > height - area.y()) {
            throw new ConfigurationException("the area to take, " + format(area)
                            + " (X,Y,W,H), reaches beyond the result's " + width + " x " + height + " pixels")
                    .advising("It is given with --take.", "It is given with Pipeline.take.");
        }
    }

    int frame() {
        return frame;
    }

    /** Tells whether this pixel of the result is taken. */
    boolean contains(int x, int y) {
        return x >= area.x()
                && y >= area.y()
                && x - area.x() < area.width()
                && y - area.y() < area.height()
                && !skipped.get(square(x - area.x(), y - area.y()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Take take
                && frame == take.frame
                && area.equals(take.area)
                && skipped.equals(take.skipped);
    }

    @Override
    public int hashCode() {
        return Objects.hash(frame, area, skipped);
    }

    @Override
    public String toString() {
        String box = (frame + 1L) + ":" + format(area);
        if (skipped.isEmpty()) {
            return box;
        }
        StringJoiner runs = new StringJoiner(".", box + ":", "");
        boolean taken = false;
        for (int start = 0; start < count; taken = !taken) {
            int end = taken ? skipped.nextSetBit(start) : skipped.nextClearBit(start);
            end = end < 0 ? count : end;
            runs.add(Integer.toString(end - start, Character.MAX_RADIX));
            start = end;
        }
        return runs.toString();
    }

    private void readShape(String runs) {
        int start = 0;
        boolean taken = false;
        for (String run : runs.split("\\.", -1)) {
            int length = Integer.parseInt(run.trim(), Character.MAX_RADIX);
            if (length < 0 || length > count - start) {
                throw new ConfigurationException(runs);
            }
            skipped.set(start, start + length, !taken);
            start += length;
            taken = !taken;
        }
        if (start < count) {
            throw new ConfigurationException(runs);
        }
    }

    private int square(int x, int y) {
        return y / side * columns + x / side;
    }

    private static Area bounds(Image mask) {
        int left = mask.width();
        int top = mask.height();
        int right = -1;
        int bottom = -1;
        float[] row = new float[mask.width()];
        for (int y = 0; y < mask.height(); y++) {
            mask.readRow(0, y, row);
            for (int x = 0; x < row.length; x++) {
                if (row[x] >= ChannelReader.OPAQUE) {
                    left = Math.min(left, x);
                    right = Math.max(right, x);
                    top = Math.min(top, y);
                    bottom = y;
                }
            }
        }
        if (right < 0) {
            throw new ConfigurationException("the mask takes nothing; it must be white where the frame is to show");
        }
        return new Area(left, top, right - left + 1, bottom - top + 1);
    }

    private static String format(Area area) {
        return area.x() + "," + area.y() + "," + area.width() + "," + area.height();
    }
}
