package dev.exposurefusion.io.internal.colour;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import java.nio.charset.StandardCharsets;

/** The primaries of a picture, as matrices to XYZ under D50, in which profiles state them. */
public final class Primaries {
    public static final Matrix3 SRGB = DescribedColours.SRGB.toXyz();

    private Primaries() {}

    /** Gives a picture without a profile one for linear sRGB. */
    public static Image stated(Image linear) {
        byte[] srgb = DescribedColours.SRGB.linear().profile(linear.channels());
        Metadata metadata = linear.metadata();
        return linear.withMetadata(metadata.withIccProfile(metadata.iccProfile().orElse(srgb)));
    }

    /** Returns the matrix from a profile's primaries to those of sRGB; the identity if it states none. */
    public static Matrix3 toSrgb(Metadata metadata) {
        return metadata.iccProfile()
                .flatMap(Profiles::colourants)
                .map(SRGB.inverse()::times)
                .orElse(Matrix3.IDENTITY);
    }

    /** Tells whether the profile is one of our own whose gamut is too wide for 8 bits, as that of developed RAW files is. */
    public static boolean areWide(Metadata metadata) {
        return metadata.iccProfile()
                .map(profile -> new String(Profiles.tag(profile, "cprt"), StandardCharsets.ISO_8859_1))
                .filter(notice -> notice.contains(DescribedColours.WIDE_NOTICE))
                .isPresent();
    }
}
