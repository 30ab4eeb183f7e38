package dev.exposurefusion.io.internal.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Tags and their sub-directories in memory, which can be laid out as an EXIF block or the start of a TIFF file. */
public final class IfdTree {
    final Map<Integer, TiffField> fields = new TreeMap<>();
    final Map<Integer, IfdTree> children = new TreeMap<>();

    /** A field whose bytes hold offsets that we cannot adjust, and must therefore stay where it was. */
    record FixedField(TiffField field, int position) {}

    public void put(int tag, TiffField field) {
        fields.put(tag, field);
    }

    /** Returns a sub-directory, which is written only if it gets any tags. */
    IfdTree child(int tag) {
        return children.computeIfAbsent(tag, absent -> new IfdTree());
    }

    boolean isEmpty() {
        return fields.isEmpty() && children.values().stream().allMatch(IfdTree::isEmpty);
    }

    double number(int tag) {
        TiffField field = fields.get(tag);
        return field == null ? Double.NaN : field.number();
    }

    String text(int tag) {
        TiffField field = fields.get(tag);
        return field == null ? "" : field.text();
    }

    /** Returns the header, the directories and their values. The length depends only on the fields' sizes. */
    byte[] layOut(ByteOrder order, boolean big, @Nullable FixedField fixed) {
        Layout layout = new Layout(order, big, fixed);
        layout.allocate(big ? 16 : 8);
        int first = layout.place(this);
        layout.out.putChar(0, order == ByteOrder.BIG_ENDIAN ? (char) 0x4D4D : (char) 0x4949);
        layout.out.putChar(2, big ? (char) 43 : (char) 42);
        if (big) {
            layout.out.putChar(4, (char) 8);
        }
        layout.putWord(big ? 8 : 4, first);
        return Arrays.copyOf(layout.out.array(), layout.length);
    }

    private static final class Layout {
        private final int word;
        private final @Nullable FixedField fixed;
        private ByteBuffer out;
        private int next;
        private int length;

        Layout(ByteOrder order, boolean big, @Nullable FixedField fixed) {
            this.word = big ? 8 : 4;
            this.fixed = fixed;
            this.out = ByteBuffer.allocate(1024).order(order);
        }

        int place(IfdTree tree) {
            Map<Integer, TiffField> all = new TreeMap<>(tree.fields);
            for (Map.Entry<Integer, IfdTree> child : tree.children.entrySet()) {
                if (!child.getValue().isEmpty()) {
                    all.put(child.getKey(), TiffField.of(out.order(), word == 8 ? TiffField.LONG8 : TiffField.LONG, 0));
                }
            }
            int countSize = word == 8 ? 8 : 2;
            int start = allocate(countSize + all.size() * (4 + 2 * word) + word);
            if (word == 8) {
                out.putLong(start, all.size());
            } else {
                out.putChar(start, (char) all.size());
            }
            int at = start + countSize;
            for (Map.Entry<Integer, TiffField> entry : all.entrySet()) {
                TiffField field = entry.getValue();
                IfdTree child = tree.children.get(entry.getKey());
                out.putChar(at, (char) entry.getKey().intValue()).putChar(at + 2, (char) field.type);
                putWord(at + 4, field.count());
                at += 4 + word;
                if (child != null) {
                    putWord(at, place(child));
                } else if (field.data.length <= word) {
                    out.put(at, field.data);
                } else {
                    int position = fixed != null && fixed.field == field ? fixed.position : allocate(field.data.length);
                    growTo(position + field.data.length);
                    out.put(position, field.data);
                    putWord(at, position);
                }
                at += word;
            }
            return start;
        }

        int allocate(int size) {
            if (fixed != null && next + size > fixed.position) {
                next = Math.max(next, fixed.position + fixed.field.data.length);
            }
            int start = next + next % 2;
            next = start + size + size % 2;
            growTo(next);
            return start;
        }

        void putWord(int at, int value) {
            if (word == 8) {
                out.putLong(at, value);
            } else {
                out.putInt(at, value);
            }
        }

        private void growTo(int end) {
            length = Math.max(length, end + end % 2);
            if (length > out.capacity()) {
                out = ByteBuffer.wrap(Arrays.copyOf(out.array(), 2 * length)).order(out.order());
            }
        }
    }
}
