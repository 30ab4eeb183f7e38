package dev.exposurefusion.io.internal.colour;

/** The Adobe RGB (1998) colour space, for cameras that only mark their files as being in it. */
public final class AdobeRgb {
    private AdobeRgb() {}

    public static byte[] profile() {
        // D65, the primaries adapted to D50, and a gamma of 563/256, as the specification rounds them.
        return ProfileWriter.write(
                "Compatible with Adobe RGB (1998)",
                new int[] {0xF351, 0x10000, 0x116CC},
                new int[][] {{0x9C18, 0x4FA5, 0x04FC}, {0x348D, 0xA02C, 0x0F95}, {0x2631, 0x102F, 0xBE9C}},
                new int[] {563});
    }
}
