package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.files.UnsupportedFiles;
import dev.exposurefusion.io.internal.metadata.InputMetadata;
import dev.exposurefusion.io.internal.metadata.StoredSettings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;

/** A JPEG's marker segments (T.81, annex B): first those before the first scan, and on demand the rest. */
final class JpegStream {
    static final String EXIF = "Exif\0\0";
    static final String XMP = "http://ns.adobe.com/xap/1.0/\0";
    static final String EXTENDED_XMP = "http://ns.adobe.com/xmp/extension/\0";
    static final String ICC = "ICC_PROFILE\0";

    static final int BASELINE = 0xC0;
    static final int HUFFMAN_TABLES = 0xC4;
    static final int START_OF_IMAGE = 0xD8;
    static final int END_OF_IMAGE = 0xD9;
    static final int START_OF_SCAN = 0xDA;
    static final int QUANTISATION_TABLES = 0xDB;
    static final int RESTART_INTERVAL = 0xDD;
    static final int APP0 = 0xE0;
    /** Each part of extended XMP starts with the digest of the whole in hexadecimal, the whole's length and the part's offset. */
    static final int XMP_PART_START = EXTENDED_XMP.length() + 32 + 4 + 4;

    private static final int END_OF_FILE = -1;
    private static final int MAX_SCANS = 500;
    private static final int MAX_STRAY_BYTES = 1 << 16;

    private final SeekableInput source;
    private final String name;
    final InputMetadata tags = new InputMetadata();
    private final Map<Integer, byte[]> profileParts = new TreeMap<>();
    private final ByteArrayOutputStream extendedXmp = new ByteArrayOutputStream(0);
    private final int[][] steps = new int[4][0];
    private final Map<Integer, HuffmanTable> tables = new HashMap<>();
    private long position = 2;
    private boolean progressive;
    private boolean jfif;
    private int adobeTransform = -1;
    private int restartInterval;
    int width;
    int height;

    Component[] components = new Component[0];
    int across;
    int down;

    /** Reads up to the first scan. */
    JpegStream(SeekableInput source, String name) throws IOException {
        this.source = source;
        this.name = name;
        int marker = readToScan();
        if (marker == END_OF_FILE) {
            throw BadFileException.truncated();
        } else if (marker == END_OF_IMAGE || components.length == 0) {
            throw BadFileException.corrupt("it has headers but no picture");
        }
        tags.addExtendedXmp(extendedXmp.toByteArray());
        if (!profileParts.isEmpty()) {
            ByteArrayOutputStream profile = new ByteArrayOutputStream();
            profileParts.values().forEach(profile::writeBytes);
            tags.addProfile(profile.toByteArray());
        }
    }

    /** Returns the minimum coded units in a row. */
    int units() {
        return ceil(width, 8 * across);
    }

    int unitRows() {
        return ceil(height, 8 * down);
    }

    /** Tells whether the first three components are luma and chroma. T.81 leaves that to these conventions. */
    boolean isYCbCr() {
        if (components.length != 3) {
            return components.length == 4 && adobeTransform > 0;
        }
        if (jfif || adobeTransform >= 0) {
            return jfif || adobeTransform > 0;
        }
        return !(components[0].id == 'R' && components[1].id == 'G' && components[2].id == 'B');
    }

    /** Checks the length against the minimum of one bit per block, or two in a sequential file. */
    void checkLength() throws IOException {
        long blocks = 0;
        for (Component c : components) {
            blocks += (long) ceil(c.width, 8) * ceil(c.height, 8);
        }
        if (!source.has(position, blocks * (progressive ? 1 : 2) / 8)) {
            throw BadFileException.tooShortFor(width, height);
        }
    }

    /** Reads to the end of the first image; what phones append after it is left alone. Call it once. */
    List<Scan> readScans() throws IOException {
        CodedBits bits = new CodedBits(source, position);
        List<Scan> scans = new ArrayList<>();
        int marker;
        do {
            if (scans.size() == MAX_SCANS) {
                throw BadFileException.corrupt("it has more than " + MAX_SCANS + " scans");
            }
            scans.add(readScan(ByteBuffer.wrap(segment()), bits));
            marker = isComplete() ? END_OF_IMAGE : readToScan();
        } while (marker == START_OF_SCAN);
        if (marker == END_OF_FILE) {
            throw BadFileException.truncated();
        }
        // A progressive file may omit fine detail, but one with only DC coefficients is truncated.
        for (Component c : components) {
            if (c.missingBits[0] < 0 || components[0].missingBits[1] < 0) {
                throw BadFileException.truncated();
            }
        }
        return scans;
    }

    private boolean isComplete() {
        return Arrays.stream(components)
                .flatMapToInt(c -> Arrays.stream(c.missingBits))
                .allMatch(bits -> bits == 0);
    }

    private int readToScan() throws IOException {
        while (true) {
            int marker = nextMarker();
            if (marker == START_OF_SCAN || marker == END_OF_IMAGE || marker == END_OF_FILE) {
                return marker;
            }
            if (marker == 1 || (marker >= 0xD0 && marker < START_OF_IMAGE)) {
                continue;
            }
            if (marker < BASELINE || marker == START_OF_IMAGE) {
                throw BadFileException.corrupt("it has a marker out of place");
            }
            ByteBuffer segment = ByteBuffer.wrap(segment());
            switch (marker) {
                case BASELINE, 0xC1, 0xC2 -> readFrame(segment, marker == 0xC2);
                case 0xF7 -> throw UnsupportedFiles.unconvertible("JPEG-LS files");
                case 0xC3, 0xC5, 0xC6, 0xC7 ->
                    throw UnsupportedFiles.unconvertible("lossless and hierarchical JPEG files");
                case 0xC9, 0xCA, 0xCB, 0xCD, 0xCE, 0xCF ->
                    throw UnsupportedFiles.unsupported("arithmetic-coded JPEG files", name);
                case HUFFMAN_TABLES -> readHuffmanTables(segment);
                case QUANTISATION_TABLES -> readSteps(segment);
                case RESTART_INTERVAL -> restartInterval = require(segment, 2).getChar();
                default -> readApplication(marker - APP0, segment.array());
            }
        }
    }

    private int nextMarker() throws IOException {
        boolean escaped = false;
        for (int skipped = 0; source.has(position, 1); skipped++) {
            int value = source.bytes(position++, 1)[0] & 0xFF;
            if (escaped && value != 0 && value != 0xFF) {
                return value;
            } else if (skipped > MAX_STRAY_BYTES) {
                throw BadFileException.corrupt("a marker is missing");
            }
            escaped = value == 0xFF;
        }
        return END_OF_FILE;
    }

    private byte[] segment() throws IOException {
        int length = source.buffer(position, 2, ByteOrder.BIG_ENDIAN).getChar();
        if (length < 2) {
            throw BadFileException.corrupt("a header has no length");
        }
        position += length;
        return source.bytes(position - length + 2, length - 2);
    }

    private void readApplication(int number, byte[] data) {
        String start = new String(data, 0, Math.min(data.length, 40), StandardCharsets.ISO_8859_1);
        if (number == 0 && start.startsWith("JFIF\0")) {
            jfif = true;
            if (data.length >= 12 && (data[7] == 1 || data[7] == 2)) {
                double toInches = data[7] == 1 ? 1 : 2.54;
                ByteBuffer in = ByteBuffer.wrap(data);
                tags.addResolution(toInches * in.getChar(8), toInches * in.getChar(10));
            }
        } else if (number == 1 && start.startsWith("Exif\0") && data.length > EXIF.length()) {
            tags.addExif(Arrays.copyOfRange(data, EXIF.length(), data.length));
        } else if (number == 1 && start.startsWith(XMP)) {
            tags.addXmp(Arrays.copyOfRange(data, XMP.length(), data.length));
        } else if (number == 1 && start.startsWith(EXTENDED_XMP)) {
            // A phone's depth map may be far longer than any settings.
            if (data.length > XMP_PART_START && extendedXmp.size() < StoredSettings.MAX_BYTES) {
                extendedXmp.write(data, XMP_PART_START, data.length - XMP_PART_START);
            }
        } else if (number == 2 && start.startsWith(ICC) && data.length > ICC.length() + 2) {
            profileParts.putIfAbsent(
                    data[ICC.length()] & 0xFF, Arrays.copyOfRange(data, ICC.length() + 2, data.length));
        } else if (number == 2 && start.startsWith("urn:iso:std:iso:ts:21496")) {
            tags.noteGainMap();
        } else if (number == 13 && start.startsWith("Photoshop 3.0\0")) {
            tags.addIptc(Arrays.copyOfRange(data, 14, data.length));
        } else if (number == 14 && start.startsWith("Adobe") && data.length >= 12) {
            adobeTransform = data[11] & 0xFF;
        }
    }

    private void readFrame(ByteBuffer in, boolean isProgressive) throws IOException {
        if (components.length > 0) {
            throw BadFileException.corrupt("it has two frame headers");
        }
        progressive = isProgressive;
        int precision = require(in, 6).get();
        height = in.getChar();
        width = in.getChar();
        int count = in.get();
        if (precision == 12) {
            throw UnsupportedFiles.unconvertible("12-bit JPEG files");
        } else if (precision == 8 && width > 0 && height == 0) {
            throw UnsupportedFiles.unconvertible("JPEG files that give their height after their data");
        } else if (precision != 8 || width == 0 || height == 0 || count < 1 || count > 4) {
            throw BadFileException.corrupt("its frame header is not valid");
        }
        components = new Component[count];
        for (int i = 0; i < count; i++) {
            int id = require(in, 3).get();
            int factors = in.get() & 0xFF;
            int h = factors >> 4;
            int v = factors & 15;
            int table = in.get() & 0xFF;
            if (h < 1 || h > 4 || v < 1 || v > 4 || table > 3) {
                throw BadFileException.corrupt("its frame header is not valid");
            }
            components[i] = new Component(id, i, count == 1 ? 1 : h, count == 1 ? 1 : v, table);
            across = Math.max(across, components[i].across);
            down = Math.max(down, components[i].down);
        }
        for (Component c : components) {
            c.width = ceil(width * c.across, across);
            c.height = ceil(height * c.down, down);
        }
    }

    private void readSteps(ByteBuffer in) throws IOException {
        while (in.hasRemaining()) {
            int kind = in.get() & 0xFF;
            if ((kind & ~0x13) != 0) {
                throw BadFileException.corrupt("a quantisation table is not valid");
            }
            require(in, kind > 3 ? 128 : 64);
            int[] table = new int[64];
            for (int k = 0; k < 64; k++) {
                table[k] = kind > 3 ? in.getChar() : in.get() & 0xFF;
            }
            steps[kind & 3] = table;
        }
    }

    private void readHuffmanTables(ByteBuffer in) throws IOException {
        while (in.hasRemaining()) {
            int kind = in.get() & 0xFF;
            if ((kind & ~0x13) != 0) {
                throw BadFileException.corrupt("a Huffman table is not valid");
            }
            short[] counts = unsigned(in, 16);
            int total = 0;
            for (short count : counts) {
                total += count;
            }
            tables.put(kind, new HuffmanTable(counts, unsigned(in, total)));
        }
    }

    private Scan readScan(ByteBuffer in, CodedBits bits) throws IOException {
        int count = require(in, 1).get();
        if (count < 1 || count > components.length) {
            throw badScan();
        }
        int tail = 1 + 2 * count;
        require(in, tail + 2);
        int first = progressive ? in.get(tail) & 0xFF : 0;
        int last = progressive ? in.get(tail + 1) & 0xFF : 63;
        int previous = progressive ? in.get(tail + 2) >> 4 & 15 : 0;
        int shift = progressive ? in.get(tail + 2) & 15 : 0;
        boolean mixed = first == 0 ? last > 0 : count > 1;
        if (progressive
                && (mixed || first > last || last > 63 || shift > 13 || (previous > 0 && shift != previous - 1))) {
            throw badScan();
        }
        Scan.Part[] parts = new Scan.Part[count];
        List<Component> unused = new ArrayList<>(List.of(components));
        for (int i = 0; i < count; i++) {
            Component component = remove(unused, in.get());
            int numbers = in.get() & 0xFF;
            for (int k = first; k <= last; k++) {
                if (component.missingBits[k] != (previous == 0 ? -1 : previous)) {
                    throw BadFileException.corrupt("its scans are out of order");
                }
                component.missingBits[k] = shift;
            }
            if (component.steps.length == 0) {
                component.steps = steps[component.tableNumber];
            }
            if (component.steps.length == 0) {
                throw BadFileException.corrupt("a quantisation table is missing");
            }
            HuffmanTable one = first > 0 ? table(0x10 | (numbers & 15)) : table(previous > 0 ? 0 : numbers >> 4);
            parts[i] = new Scan.Part(component, one, progressive ? one : table(0x10 | (numbers & 15)));
        }
        LongStream.Builder bounds = LongStream.builder();
        position = bits.append(position, bounds);
        Scan.Spectrum spectrum = new Scan.Spectrum(progressive, first, last, previous > 0, shift);
        return new Scan(parts, spectrum, restartInterval, bits, bounds.build().toArray(), position == source.size());
    }

    private static Component remove(List<Component> components, int id) throws BadFileException {
        for (int i = 0; i < components.size(); i++) {
            if (components.get(i).id == id) {
                return components.remove(i);
            }
        }
        throw badScan();
    }

    private HuffmanTable table(int kind) throws BadFileException {
        HuffmanTable table = tables.get(kind);
        if (table != null) {
            return table;
        } else if ((kind & 15) > 1) {
            throw BadFileException.corrupt("a Huffman table is missing");
        }
        JPEGHuffmanTable standard = HuffmanTable.standard(kind > 15, (kind & 1) == 1);
        return new HuffmanTable(standard.getLengths(), standard.getValues());
    }

    private static short[] unsigned(ByteBuffer in, int count) throws BadFileException {
        require(in, count);
        short[] values = new short[count];
        for (int i = 0; i < count; i++) {
            values[i] = (short) (in.get() & 0xFF);
        }
        return values;
    }

    private static ByteBuffer require(ByteBuffer in, int count) throws BadFileException {
        if (in.remaining() < count) {
            throw BadFileException.corrupt("a header is too short");
        }
        return in;
    }

    private static BadFileException badScan() {
        return BadFileException.corrupt("a scan header is not valid");
    }

    private static int ceil(int value, int divisor) {
        return (value + divisor - 1) / divisor;
    }
}
