package dev.exposurefusion.core;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Reads and replaces the tone curves of an ICC profile that is made of curves and a matrix. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer here is the whole of its array.
final class ProfileCurves {
    private static final int TAG_COUNT = 128;
    private static final int PROFILE_ID = 84;
    private static final int VERSION = 8;
    private static final Set<String> CURVES = Set.of("rTRC", "gTRC", "bTRC", "kTRC");
    private static final double TOLERANCE = 0.01;

    private ProfileCurves() {}

    static boolean areLinear(byte[] profile) {
        try {
            Map<String, ByteBuffer> tags = tags(profile);
            List<String> curves =
                    tags.keySet().stream().filter(CURVES::contains).toList();
            // A lookup table takes the place of the curves.
            return !curves.isEmpty()
                    && !tags.containsKey("A2B0")
                    && curves.stream().map(tags::get).allMatch(ProfileCurves::isLinear);
        } catch (IndexOutOfBoundsException damaged) {
            return false;
        }
    }

    /** Returns the curve from a sample to its light: green's, or grey's. There is none if the profile is a table, or damaged. */
    static Optional<DoubleUnaryOperator> toLight(byte[] profile) {
        try {
            Map<String, ByteBuffer> tags = tags(profile);
            return Optional.ofNullable(tags.getOrDefault("gTRC", tags.get("kTRC")))
                    .map(curve -> curve.get(0) == 'p' ? parametric(curve) : tabulated(curve))
                    .filter(curve -> curve.applyAsDouble(0.25) > 0
                            && curve.applyAsDouble(0.75) > curve.applyAsDouble(0.25)
                            && curve.applyAsDouble(1) < 2);
        } catch (IndexOutOfBoundsException damaged) {
            return Optional.empty();
        }
    }

    /** ICC.1, 10.18. The five kinds have 1, 3, 4, 5 and 7 of the numbers g, a, b, c, d, e, f. */
    private static DoubleUnaryOperator parametric(ByteBuffer curve) {
        int kind = curve.getChar(8);
        int count = new int[] {1, 3, 4, 5, 7}[kind];
        double[] n = {1, 1, 0, 0, 0, 0, 0};
        for (int i = 0; i < count; i++) {
            n[i] = curve.getInt(12 + 4 * i) / 65536.0;
        }
        return x ->
                x < n[4] ? n[3] * x + n[6] : Math.pow(Math.max(0, n[1] * x + n[2]), n[0]) + (kind == 2 ? n[3] : n[5]);
    }

    private static DoubleUnaryOperator tabulated(ByteBuffer curve) {
        int points = curve.getInt(8);
        if (points <= 1) {
            double gamma = points == 1 ? curve.getChar(12) / 256.0 : 1;
            return x -> Math.pow(x, gamma);
        }
        Objects.checkIndex(points - 1, (curve.limit() - 12) / 2);
        return x -> {
            int below = Math.min((int) (x * (points - 1)), points - 2);
            int low = curve.getChar(12 + 2 * below);
            return (low + (x * (points - 1) - below) * (curve.getChar(14 + 2 * below) - low)) / 65535;
        };
    }

    /** Returns a copy with other curves, and another name: programs take profiles of one name for the same. */
    static byte[] withGamma(byte[] profile, int gammaIn256ths, String title) {
        Map<String, ByteBuffer> tags = tags(profile);
        tags.remove("cicp");
        tags.replaceAll((name, data) ->
                CURVES.contains(name) ? typed("curv", 6).putInt(8, 1).putChar(12, (char) gammaIn256ths) : data);
        tags.put("desc", description(profile[VERSION], title));
        int end = TAG_COUNT + 4 + 12 * tags.size();
        ByteBuffer out = ByteBuffer.allocate(end
                + tags.values().stream().mapToInt(data -> padded(data.limit())).sum());
        out.put(profile, 0, TAG_COUNT)
                .putInt(0, out.capacity())
                .putLong(PROFILE_ID, 0)
                .putLong(PROFILE_ID + 8, 0)
                .putInt(tags.size());
        for (Map.Entry<String, ByteBuffer> tag : tags.entrySet()) {
            int length = tag.getValue().limit();
            out.put(tag.getKey().getBytes(StandardCharsets.ISO_8859_1))
                    .putInt(end)
                    .putInt(length);
            System.arraycopy(tag.getValue().array(), 0, out.array(), end, length);
            end += padded(length);
        }
        return out.array();
    }

    private static Map<String, ByteBuffer> tags(byte[] profile) {
        ByteBuffer in = ByteBuffer.wrap(profile);
        Map<String, ByteBuffer> tags = new LinkedHashMap<>();
        // Tags may share their data, but no real profile is copied to many times its size.
        int room = (int) Math.min(Integer.MAX_VALUE, 8L * profile.length);
        for (int i = 0; i < in.getInt(TAG_COUNT); i++) {
            int entry = TAG_COUNT + 4 + 12 * i;
            int length = Objects.checkIndex(in.getInt(entry + 8), room);
            int start = Objects.checkFromIndexSize(in.getInt(entry + 4), length, profile.length);
            ByteBuffer data = ByteBuffer.wrap(Arrays.copyOfRange(profile, start, start + length));
            room -= length;
            tags.put(new String(profile, entry, 4, StandardCharsets.ISO_8859_1), data);
        }
        return tags;
    }

    private static boolean isLinear(ByteBuffer curve) {
        if (curve.get(0) == 'p') {
            // Each kind of parametric curve is a power of a * x + b, with a = 1 and b = 0 where they are left out.
            return Math.abs(curve.getInt(12) / 65536.0 - 1) < TOLERANCE
                    && (curve.getChar(8) == 0 || Math.abs(curve.getInt(16) / 65536.0 - 1) < TOLERANCE);
        }
        int points = curve.getInt(8);
        if (points <= 1) {
            return points == 0 || Math.abs(curve.getChar(12) / 256.0 - 1) < TOLERANCE;
        }
        return IntStream.range(0, points)
                .allMatch(i -> Math.abs(curve.getChar(12 + 2 * i) / 65535.0 - i / (points - 1.0)) < TOLERANCE);
    }

    private static ByteBuffer description(int version, String text) {
        if (version < 4) {
            return withBytes(typed("desc", 5 + text.length() + 78).putInt(8, text.length() + 1), 12, ascii(text));
        }
        byte[] wide = text.getBytes(StandardCharsets.UTF_16BE);
        ByteBuffer head = typed("mluc", 20 + wide.length)
                .putInt(8, 1)
                .putInt(12, 12)
                .putInt(20, wide.length)
                .putInt(24, 28);
        return withBytes(withBytes(head, 16, ascii("enUS")), 28, wide);
    }

    private static ByteBuffer typed(String type, int length) {
        return withBytes(ByteBuffer.allocate(8 + length), 0, ascii(type));
    }

    private static ByteBuffer withBytes(ByteBuffer buffer, int at, byte[] bytes) {
        System.arraycopy(bytes, 0, buffer.array(), at, bytes.length);
        return buffer;
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private static int padded(int length) {
        return (length + 3) & ~3;
    }
}
