package dev.exposurefusion.io.internal.tiff;

import dev.exposurefusion.io.internal.BadFileException;
import dev.exposurefusion.io.internal.Signatures;
import dev.exposurefusion.io.internal.Source;
import dev.exposurefusion.io.internal.metadata.Directory;
import dev.exposurefusion.io.internal.metadata.Exif;
import dev.exposurefusion.io.internal.metadata.Field;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the directory of a TIFF's picture. Most RAW files are TIFFs whose first directory is a readable thumbnail. */
final class MainPicture {
    private static final int MOST_DIRECTORIES = 16;

    /** Colour filter array and linear raw. */
    private static final Set<Integer> SENSOR_DATA = Set.of(32803, 34892);

    /** The private compressions of Sony, Epson, Samsung, Nikon, Kodak and Pentax. */
    private static final Set<Integer> RAW_COMPRESSIONS = Set.of(32767, 32769, 32770, 32772, 34713, 65000, 65535);

    private MainPicture() {}

    static Directory find(Source source, Directory first, String name) throws IOException {
        boolean phaseOne = new String(source.upTo(8, 8), StandardCharsets.ISO_8859_1).matches("(?s)IIII.waR|MMMMRaw.");
        if (phaseOne || first.has(Tag.DNG_VERSION) || (first.has(Exif.MAKE) && Signatures.hasRawExtension(name))) {
            throw Signatures.cameraRaw(name);
        }
        Directory main = null;
        for (Directory directory : all(first)) {
            if (SENSOR_DATA.contains(directory.integer(Tag.PHOTOMETRIC, 0))
                    || RAW_COMPRESSIONS.contains(directory.integer(Tag.COMPRESSION, 1))) {
                throw Signatures.cameraRaw(name);
            }
            if (main == null && !isThumbnail(directory)) {
                main = directory;
            }
        }
        if (isThumbnail(first) && (first.has(Tag.SUB_DIRECTORIES) || (main == null && first.has(Exif.MAKE)))) {
            throw Signatures.cameraRaw(name);
        }
        return main == null ? first : main;
    }

    private static boolean isThumbnail(Directory directory) throws IOException {
        return (directory.integer(Tag.SUBFILE_TYPE, 0) & 1) != 0;
    }

    private static List<Directory> all(Directory first) throws IOException {
        List<Directory> all = new ArrayList<>(List.of(first));
        try {
            Field below = first.field(Tag.SUB_DIRECTORIES);
            for (int i = 0; i < Math.min(below.count(), MOST_DIRECTORIES); i++) {
                all.add(first.at(below.integer(i)));
            }
            for (Directory next = first.next(); next != null && all.size() < 2 * MOST_DIRECTORIES; next = next.next()) {
                all.add(next);
            }
        } catch (BadFileException e) {
            // Damage to later pages matters only if the picture may have been among them.
            if (isThumbnail(first) && !first.has(Tag.SUB_DIRECTORIES)) {
                throw e;
            }
        }
        return all;
    }
}
