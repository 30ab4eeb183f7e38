package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An image file directory (IFD) of a TIFF, BigTIFF or EXIF block. Values are read on demand. */
public final class Ifd {
    private static final int MAX_ENTRIES = 4096;

    private final SeekableInput source;
    private final ByteOrder order;
    private final boolean big;
    private final Map<Integer, Entry> entries = new TreeMap<>();
    private final long end;

    private record Entry(int type, long position, long length) {}

    private Ifd(SeekableInput source, ByteOrder order, boolean big, long position) throws IOException {
        this.source = source;
        this.order = order;
        this.big = big;
        int word = big ? 8 : 4;
        long count = big ? word(position) : source.buffer(position, 2, order).getChar();
        if (position < 8 || count < 0 || count > MAX_ENTRIES) {
            throw BadFileException.corrupt("a directory of tags is not valid");
        }
        long start = position + (big ? 8 : 2);
        ByteBuffer in = source.buffer(start, count * (4 + 2 * word), order);
        end = start + in.limit();
        while (in.hasRemaining()) {
            int tag = in.getChar();
            int type = in.getChar();
            long values = big ? in.getLong() : in.getInt() & 0xFFFFFFFFL;
            long here = start + in.position();
            long pointer = big ? in.getLong() : in.getInt() & 0xFFFFFFFFL;
            if (TiffField.size(type) > 0 && values > 0 && values < 1L << 40) {
                long length = values * TiffField.size(type);
                entries.putIfAbsent(tag, new Entry(type, length <= word ? here : pointer, length));
            }
        }
    }

    /** Reads the header and the directory that it points to. */
    public static Ifd first(SeekableInput source) throws IOException {
        int mark = source.buffer(0, 2, ByteOrder.BIG_ENDIAN).getChar();
        if (mark != 0x4949 && mark != 0x4D4D) {
            throw BadFileException.corrupt("it has no byte order mark");
        }
        ByteOrder order = mark == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        ByteBuffer header = source.buffer(0, 8, order);
        boolean big = header.getChar(2) == 43;
        return new Ifd(source, order, big, big ? source.buffer(8, 8, order).getLong() : header.getInt(4) & 0xFFFFFFFFL);
    }

    public ByteOrder order() {
        return order;
    }

    /** Returns the next directory in the chain, if there is one. */
    public @Nullable Ifd next() throws IOException {
        long position = word(end);
        return position == 0 ? null : at(position);
    }

    public Ifd at(long position) throws IOException {
        return new Ifd(source, order, big, position);
    }

    /** Returns the position where its entries end, which identifies it within the file. */
    public long end() {
        return end;
    }

    public boolean has(int tag) {
        return entries.containsKey(tag);
    }

    /** Returns a tag's values: none if it is absent. */
    public TiffField field(int tag) throws IOException {
        Entry entry = entries.get(tag);
        return entry == null
                ? new TiffField(TiffField.BYTE, new byte[0], order)
                : new TiffField(entry.type, source.bytes(entry.position, entry.length), order);
    }

    /** Returns a tag's first value, limited to the range of a non-negative int. */
    public int integer(int tag, int absent) throws IOException {
        long value = has(tag) ? field(tag).integer(0) : absent;
        return has(tag) && (value < 0 || value > Integer.MAX_VALUE) ? Integer.MAX_VALUE : (int) value;
    }

    Set<Integer> tags() {
        return entries.keySet();
    }

    long position(int tag) {
        return Objects.requireNonNull(entries.get(tag)).position;
    }

    long length(int tag) {
        return Objects.requireNonNull(entries.get(tag)).length;
    }

    private long word(long position) throws IOException {
        ByteBuffer in = source.buffer(position, big ? 8 : 4, order);
        return big ? in.getLong() : in.getInt() & 0xFFFFFFFFL;
    }
}
