package dev.exposurefusion.io.internal.files;

import dev.exposurefusion.io.internal.bytes.SeekableInput;
import java.io.IOException;
import java.util.regex.Pattern;

/**
 * Recognises our results that have no {@link Seal}: PFM files, and pictures that carry version 1 of the saved settings. Another
 * program that saves such a picture lays it out differently.
 */
public final class UnsealedResults {
    /** PFM has no place for text, and some readers refuse bytes after its samples, so the mark is this spelling of its scale. */
    public static final String PFM_SCALE = "-1.00000000000000000000";

    private static final int SEARCHED_BYTES = 1 << 20;
    private static final Pattern PFM = Pattern.compile("P[Ff]\n[0-9]+ [0-9]+\n" + Pattern.quote(PFM_SCALE) + "\n");

    /** Radiance's own tools copy the header and add lines to it, so the whole header must match. */
    private static final Pattern RADIANCE = Pattern.compile(
            "#[?]RADIANCE\n#fusion-settings fusion-settings = 1\n(?:#fusion-settings .*\n)*+FORMAT=\\S+\n\n");

    /** An editor of metadata rewrites the XMP with its own spacing and quotes. */
    private static final String SETTINGS =
            " ><fusion:Settings xmlns:fusion=\"urn:exposurefusion:1.0/\">fusion-settings = 1\n";

    /** The frame header, the restart interval and the scan header, with no table between them. */
    private static final Pattern JPEG = Pattern.compile("(?s)\377\300\0(?:\13.{9}|\21.{15})\377\335\0\4..\377\332");

    /** The compressed data's checksum is in a chunk of its own. */
    private static final Pattern PNG = Pattern.compile("(?s)\0\0\0\4IDAT.{12}IEND.{4}\\z");

    /** The directory comes before the strips. */
    private static final Pattern TIFF = Pattern.compile("II[*]\0\10\0\0\0|MM\0[*]\0\0\0\10");

    private UnsealedResults() {}

    public static boolean isUnchanged(SeekableInput file) throws IOException {
        String start = file.text(0, SEARCHED_BYTES);
        return PFM.matcher(start).lookingAt()
                || RADIANCE.matcher(start).lookingAt()
                || (start.contains(SETTINGS)
                        && (JPEG.matcher(start).find()
                                || PNG.matcher(Seal.end(file)).find()
                                || TIFF.matcher(start).lookingAt()));
    }
}
