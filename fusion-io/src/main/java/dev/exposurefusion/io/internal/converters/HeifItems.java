package dev.exposurefusion.io.internal.converters;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The items of a HEIC or AVIF file (ISO 23008-12): what each is, where it lies, and what it refers to. */
final class HeifItems {
    private static final int VERSION_AND_FLAGS = 4;

    /** A coded picture never ends in this many zeros, even with padding, but an interrupted copy of the file may. */
    private static final int ZEROS = 1024;

    private static final int MAX_SPANS = 1 << 18;
    private static final int LONGEST_METADATA = 1 << 24;

    final int primary;
    private final SeekableInput source;
    final List<Item> all;
    private final Map<Integer, List<Span>> spans = new HashMap<>();
    final List<Link> links = new ArrayList<>();
    private final Map<String, List<Integer>> references = new HashMap<>();

    /** {@code flags} is the position of the byte whose lowest bit hides it. */
    record Item(int id, String type, String contentType, long flags) {}

    /** An association of an item with a property, and where it is stored. */
    record Link(int item, IsoBox property, long position, int length) {}

    private record Span(long start, long length) {}

    HeifItems(SeekableInput source) throws IOException {
        this.source = source;
        IsoBox file = IsoBox.whole(source);
        if (file.children(source, 0).stream().noneMatch(box -> box.type().equals("meta"))) {
            IsoBox.requireWhole(source);
        }
        IsoBox meta = file.child(source, 0, "meta");
        ByteBuffer first = meta.child(source, VERSION_AND_FLAGS, "pitm").content(source);
        primary = id(first, first.getInt() >>> 24 > 0);
        long inline = 0;
        Map<Integer, Item> items = new LinkedHashMap<>();
        for (IsoBox box : meta.children(source, VERSION_AND_FLAGS)) {
            switch (box.type()) {
                case "iinf" -> readItemInfo(box, items);
                case "iref" -> readReferences(box);
                case "iprp" -> readLinks(box);
                case "idat" -> inline = box.start();
                default -> {}
            }
        }
        all = List.copyOf(items.values());
        readSpans(meta.child(source, VERSION_AND_FLAGS, "iloc").content(source), inline);
    }

    List<IsoBox> properties(int item) {
        return links.stream()
                .filter(link -> link.item == item)
                .map(Link::property)
                .toList();
    }

    /** Returns the primary item, then the first tile or picture that it is derived from, and so on. */
    Set<Integer> derivationChain() {
        Set<Integer> derivationChain = new LinkedHashSet<>();
        int item = primary;
        while (derivationChain.add(item)) {
            item = targets("dimg", item).stream().findFirst().orElse(item);
        }
        return derivationChain;
    }

    /** Returns the data of the first such item that describes the primary picture, or else of one that names no picture. */
    Optional<byte[]> metadata(Predicate<Item> kind) throws IOException {
        Set<Integer> own = derivationChain();
        List<Integer> ids = all.stream().filter(kind).map(Item::id).toList();
        Optional<Integer> found = ids.stream()
                .filter(id -> targets("cdsc", id).stream().anyMatch(own::contains))
                .findFirst()
                .or(() ->
                        ids.stream().filter(id -> targets("cdsc", id).isEmpty()).findFirst());
        if (found.isEmpty()) {
            return Optional.empty();
        }
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        for (Span span : spans.getOrDefault(found.get(), List.of())) {
            if (!source.has(span.start, span.length) || data.size() + span.length > LONGEST_METADATA) {
                return Optional.empty();
            }
            data.writeBytes(source.bytes(span.start, span.length));
        }
        return Optional.of(data.toByteArray());
    }

    /** Throws if an item is cut off or blank, which a converter may pass over. What follows the items does not matter. */
    void requireAllData() throws IOException {
        for (Item item : all) {
            for (Span span : spans.getOrDefault(item.id, List.of())) {
                if (!source.has(span.start, span.length)) {
                    throw BadFileException.truncated();
                }
                int tail = (int) Math.min(span.length, ZEROS);
                if (List.of("hvc1", "av01").contains(item.type)
                        && tail > Long.BYTES
                        && Arrays.equals(source.bytes(span.start + span.length - tail, tail), new byte[tail])) {
                    throw BadFileException.corrupt("part of its picture is only zeros");
                }
            }
        }
    }

    private List<Integer> targets(String type, int from) {
        return references.getOrDefault(type + from, List.of());
    }

    private void readItemInfo(IsoBox list, Map<Integer, Item> items) throws IOException {
        int skipped = VERSION_AND_FLAGS + (source.bytes(list.start(), 1)[0] == 0 ? 2 : 4);
        for (IsoBox entry : list.children(source, skipped)) {
            ByteBuffer in = entry.content(source);
            int version = in.getInt() >>> 24;
            if (version >= 2) {
                int id = id(in, version > 2);
                // After the protection come the type, a name and, for MIME, the content's type.
                String text = StandardCharsets.ISO_8859_1
                        .decode(in.position(in.position() + 2))
                        .toString();
                items.put(id, new Item(id, text.substring(0, 4), text.substring(4), entry.start() + 3));
            }
        }
    }

    private void readReferences(IsoBox list) throws IOException {
        boolean wide = source.bytes(list.start(), 1)[0] != 0;
        for (IsoBox entry : list.children(source, VERSION_AND_FLAGS)) {
            ByteBuffer in = entry.content(source);
            List<Integer> to = references.computeIfAbsent(entry.type() + id(in, wide), key -> new ArrayList<>());
            for (int left = in.getChar(); left > 0; left--) {
                to.add(id(in, wide));
            }
        }
    }

    private void readLinks(IsoBox group) throws IOException {
        List<IsoBox> properties = group.child(source, 0, "ipco").children(source, 0);
        for (IsoBox table : group.children(source, 0)) {
            if (!table.type().equals("ipma")) {
                continue;
            }
            ByteBuffer in = table.content(source);
            int versionAndFlags = in.getInt();
            int length = 1 + (versionAndFlags & 1);
            for (int left = in.getInt(); left > 0; left--) {
                int item = id(in, versionAndFlags >>> 24 > 0);
                for (int count = in.get() & 0xFF; count > 0; count--) {
                    long position = table.start() + in.position();
                    int index = length == 1 ? in.get() & 0x7F : in.getChar() & 0x7FFF;
                    if (index > 0) {
                        links.add(new Link(item, properties.get(index - 1), position, length));
                    }
                }
            }
        }
    }

    /** {@code inline} is where the data starts that lies within the header. */
    private void readSpans(ByteBuffer in, long inline) throws IOException {
        int version = in.getInt() >>> 24;
        int sizes = in.getChar();
        int total = 0;
        for (int left = id(in, version > 1); left > 0; left--) {
            int item = id(in, version > 1);
            int method = version > 0 ? in.getChar() & 15 : 0;
            boolean here = in.getChar() == 0 && method < 2;
            long base = number(in, sizes >> 4 & 15) + (method == 1 ? inline : 0);
            for (int count = in.getChar(); count > 0; count--) {
                if (++total > MAX_SPANS) {
                    throw BadFileException.corrupt("its list of items is not valid");
                }
                in.position(in.position() + (version > 0 ? sizes & 15 : 0));
                Span span = new Span(base + number(in, sizes >> 12), number(in, sizes >> 8 & 15));
                if (here) {
                    spans.computeIfAbsent(item, key -> new ArrayList<>()).add(span);
                }
            }
        }
    }

    private static int id(ByteBuffer in, boolean wide) {
        return wide ? in.getInt() : in.getChar();
    }

    private static long number(ByteBuffer in, int bytes) {
        long number = 0;
        for (int i = 0; i < bytes; i++) {
            number = number << 8 | (in.get() & 0xFF);
        }
        return number;
    }
}
