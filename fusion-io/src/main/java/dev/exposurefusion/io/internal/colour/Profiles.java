package dev.exposurefusion.io.internal.colour;

import dev.exposurefusion.api.Metadata;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an ICC profile's header and tags, without loading the JDK's colour management. */
public final class Profiles {
    static final int HEADER = 128;

    private Profiles() {}

    /** Returns 1 for grey, 3 for RGB, 4 for CMYK, and 0 for any other profile or for bytes that are not a whole one. */
    public static int channels(byte[] profile) {
        if (profile.length <= HEADER || !signature(profile, 36).equals("acsp") || length(profile) > profile.length) {
            return 0;
        }
        return switch (signature(profile, 16)) {
            case "GRAY" -> 1;
            case "RGB " -> 3;
            case "CMYK" -> 4;
            default -> 0;
        };
    }

    /** Returns a profile without the padding that some phones add, for which libpng would reject it. */
    public static byte[] trimmed(byte[] profile) {
        return channels(profile) == 0 ? profile : Arrays.copyOf(profile, (int) length(profile));
    }

    /** Returns a tag's data; none if it is missing or damaged. */
    static byte[] tag(byte[] profile, String name) {
        ByteBuffer in = ByteBuffer.wrap(profile);
        for (int at = HEADER + 4; at + 12 <= profile.length && (at - HEADER) / 12 < in.getInt(HEADER); at += 12) {
            int start = in.getInt(at + 4);
            int length = in.getInt(at + 8);
            if (signature(profile, at).equals(name) && start >= 0 && length >= 0 && length <= profile.length - start) {
                return Arrays.copyOfRange(profile, start, start + length);
            }
        }
        return new byte[0];
    }

    /** Returns the matrix from linear red, green and blue to XYZ, if the profile has one. */
    static Optional<Matrix3> colourants(byte[] profile) {
        List<ByteBuffer> columns = Stream.of("rXYZ", "gXYZ", "bXYZ")
                .map(name -> ByteBuffer.wrap(tag(profile, name)))
                .toList();
        return columns.stream().anyMatch(column -> column.limit() < 20)
                ? Optional.empty()
                : Optional.of(new Matrix3(IntStream.range(0, 9)
                        .mapToDouble(i -> columns.get(i % 3).getInt(8 + 4 * (i / 3)) / 65536.0)
                        .toArray()));
    }

    /** Tells whether a matrix and one curve for all channels are the whole profile. */
    static boolean isMatrixAndCurve(byte[] profile) {
        byte[] curve = tag(profile, "gTRC");
        return colourants(profile).isPresent()
                && tag(profile, "A2B0").length == 0
                && curve.length > 0
                && Arrays.equals(curve, tag(profile, "rTRC"))
                && Arrays.equals(curve, tag(profile, "bTRC"));
    }

    static boolean haveSameBody(byte @Nullable [] a, byte @Nullable [] b) {
        return Metadata.none().withIccProfile(a).hasSameProfile(Metadata.none().withIccProfile(b));
    }

    private static long length(byte[] profile) {
        long stated = ByteBuffer.wrap(profile).getInt() & 0xFFFFFFFFL;
        return stated <= HEADER ? profile.length : stated;
    }

    private static String signature(byte[] profile, int at) {
        return new String(profile, at, 4, StandardCharsets.ISO_8859_1);
    }
}
