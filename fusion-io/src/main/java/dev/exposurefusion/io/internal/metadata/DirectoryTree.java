package dev.exposurefusion.io.internal.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Tags and their sub-directories in memory, which can be laid out as an EXIF block or the start of a TIFF file. */
public final class DirectoryTree {
    final Map<Integer, Field> fields = new TreeMap<>();
    final Map<Integer, DirectoryTree> children = new TreeMap<>();

    /** A field whose bytes hold offsets that we cannot adjust, and must therefore stay where it was. */
    record Pin(Field field, int position) {}

    public void put(int tag, Field field) {
        fields.put(tag, field);
    }

    /** Returns a sub-directory, which is written only if it gets any tags. */
    DirectoryTree child(int tag) {
        DirectoryTree child = children.get(tag);
        if (child == null) {
            child = new DirectoryTree();
            children.put(tag, child);
        }
        return child;
    }

    boolean isEmpty() {
        for (DirectoryTree child : children.values()) {
            if (!child.isEmpty()) {
                return false;
            }
        }
        return fields.isEmpty();
    }

    double number(int tag) {
        Field field = fields.get(tag);
        return field == null ? Double.NaN : field.number();
    }

    String text(int tag) {
        Field field = fields.get(tag);
        return field == null ? "" : field.text();
    }

    /** Returns the header, the directories and their values. The length depends only on the fields' sizes. */
    byte[] layOut(ByteOrder order, boolean big, @Nullable Pin pin) {
        Layout layout = new Layout(order, big, pin);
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
        private final @Nullable Pin pin;
        private ByteBuffer out;
        private int next;
        private int length;

        Layout(ByteOrder order, boolean big, @Nullable Pin pin) {
            this.word = big ? 8 : 4;
            this.pin = pin;
            this.out = ByteBuffer.allocate(1024).order(order);
        }

        int place(DirectoryTree tree) {
            Map<Integer, Field> all = new TreeMap<>(tree.fields);
            for (Map.Entry<Integer, DirectoryTree> child : tree.children.entrySet()) {
                if (!child.getValue().isEmpty()) {
                    all.put(child.getKey(), Field.of(out.order(), word == 8 ? Field.LONG8 : Field.LONG, 0));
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
            for (Map.Entry<Integer, Field> entry : all.entrySet()) {
                Field field = entry.getValue();
                DirectoryTree child = tree.children.get(entry.getKey());
                out.putChar(at, (char) entry.getKey().intValue()).putChar(at + 2, (char) field.type);
                putWord(at + 4, field.count());
                at += 4 + word;
                if (child != null) {
                    putWord(at, place(child));
                } else if (field.data.length <= word) {
                    out.put(at, field.data);
                } else {
                    int position = pin != null && pin.field == field ? pin.position : allocate(field.data.length);
                    reach(position + field.data.length);
                    out.put(position, field.data);
                    putWord(at, position);
                }
                at += word;
            }
            return start;
        }

        int allocate(int size) {
            if (pin != null && next + size > pin.position) {
                next = Math.max(next, pin.position + pin.field.data.length);
            }
            int start = next + next % 2;
            next = start + size + size % 2;
            reach(next);
            return start;
        }

        void putWord(int at, int value) {
            if (word == 8) {
                out.putLong(at, value);
            } else {
                out.putInt(at, value);
            }
        }

        private void reach(int end) {
            length = Math.max(length, end + end % 2);
            if (length > out.capacity()) {
                out = ByteBuffer.wrap(Arrays.copyOf(out.array(), 2 * length)).order(out.order());
            }
        }
    }
}
