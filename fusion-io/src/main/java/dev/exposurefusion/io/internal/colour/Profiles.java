package dev.exposurefusion.io.internal.colour;

import dev.exposurefusion.api.Metadata;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads an ICC profile's header, without loading the JDK's colour management. */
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
