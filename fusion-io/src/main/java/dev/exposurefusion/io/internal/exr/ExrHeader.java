package dev.exposurefusion.io.internal.exr;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.metadata.StoredSettings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The attributes at the start of an OpenEXR file. All numbers are little-endian. */
final class ExrHeader {
    static final int MAGIC = 20000630;
    static final String SETTINGS = "fusionSettings";

    /** The types of samples. The first is an unsigned integer. */
    static final int HALF = 1;

    static final int FLOAT = 2;

    private static final int TILED = 0x200;
    private static final int DEEP_OR_MULTIPART = 0x1800;
    private static final int LONGEST_NAME = 256;
    private static final int MOST_ENTRIES = 1024;

    /** Longer attributes are previews and the like, which are not needed. */
    private static final int LONGEST_VALUE = StoredSettings.MAX_BYTES;

    private static final Set<String> NEEDED =
            Set.of("channels", "compression", "dataWindow", "tiles", "chromaticities", SETTINGS);

    /** In the order in which each line stores them. */
    final List<Channel> channels = new ArrayList<>();

    final boolean tiled;

    /** Where the table of the blocks' offsets starts. */
    final long end;

    private final Map<String, byte[]> attributes = new HashMap<>();

    record Channel(String name, int type) {
        int bytes() {
            return type == HALF ? 2 : 4;
        }
    }

    ExrHeader(SeekableInput source) throws IOException {
        int flags = source.buffer(4, 4, ByteOrder.LITTLE_ENDIAN).getInt();
        if ((flags & DEEP_OR_MULTIPART) != 0) {
            throw unsupported("deep data or several parts");
        }
        tiled = (flags & TILED) != 0;
        long at = 8;
        for (int count = 0; !name(source, at).isEmpty(); count++) {
            String name = name(source, at);
            at += name.length() + 1;
            at += name(source, at).length() + 1;
            int length = source.buffer(at, 4, ByteOrder.LITTLE_ENDIAN).getInt();
            if (length < 0 || count == MOST_ENTRIES) {
                throw invalid();
            }
            if (NEEDED.contains(name) && length <= LONGEST_VALUE) {
                attributes.put(name, source.bytes(at + 4, length));
            }
            at += 4L + length;
        }
        end = at + 1;
        SeekableInput list = SeekableInput.of(attributes.getOrDefault("channels", new byte[0]));
        for (at = 0; !name(list, at).isEmpty(); at += 16) {
            String name = name(list, at);
            at += name.length() + 1;
            ByteBuffer fields = list.buffer(at, 16, ByteOrder.LITTLE_ENDIAN);
            if (fields.getInt(0) < 0 || fields.getInt(0) > FLOAT || channels.size() == MOST_ENTRIES) {
                throw invalid();
            } else if (fields.getInt(8) != 1 || fields.getInt(12) != 1) {
                throw unsupported("subsampled channels");
            }
            channels.add(new Channel(name, fields.getInt(0)));
        }
    }

    boolean has(String name) {
        return attributes.containsKey(name);
    }

    /** Returns an attribute, and throws unless it has at least this many bytes. */
    ByteBuffer attribute(String name, int length) throws BadFileException {
        byte[] value = attributes.getOrDefault(name, new byte[0]);
        if (value.length < length) {
            throw invalid();
        }
        return ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the index of a channel, or -1. */
    int indexOf(String name) {
        return channels.stream().map(Channel::name).toList().indexOf(name);
    }

    static BadFileException unsupported(String what) {
        return BadFileException.refused("OpenEXR files with " + what
                + " cannot be read; save it again as one flat RGB picture with ZIP or PIZ compression");
    }

    static BadFileException invalid() {
        return BadFileException.corrupt("its header is not valid");
    }

    private static String name(SeekableInput source, long at) throws IOException {
        String text = source.text(at, LONGEST_NAME);
        if (text.indexOf(0) < 0) {
            throw text.length() < LONGEST_NAME ? BadFileException.truncated() : invalid();
        }
        return text.substring(0, text.indexOf(0));
    }
}
