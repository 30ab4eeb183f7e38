package dev.exposurefusion.io.internal.tiff;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.metadata.Exif;
import dev.exposurefusion.io.internal.metadata.Ifd;
import dev.exposurefusion.io.internal.metadata.InputMetadata;
import dev.exposurefusion.io.internal.metadata.Position;
import dev.exposurefusion.io.internal.metadata.TiffField;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the pictures among a TIFF's directories. Most RAW files are TIFFs whose first directory is a readable thumbnail. */
public final class TiffPages {
    private static final int MAX_DIRECTORIES = 16;
    /** Colour filter array and linear raw. */
    static final Set<Integer> SENSOR_DATA = Set.of(32803, 34892);
    /** The private compressions of Sony, Epson, Samsung, Kodak, Nikon and Pentax. */
    private static final Set<Integer> RAW_COMPRESSIONS = Set.of(32767, 32769, 32770, 32772, 32867, 34713, 65000, 65535);
    /** The bits of the subfile type for a reduced picture and for a mask. */
    private static final int AUXILIARY = 5;

    private TiffPages() {}

    /** {@code shift} is added to the positions of its strips. */
    record Page(Ifd directory, long shift) {}

    public static boolean holdRaw(SeekableInput source, boolean namedAsRaw) throws IOException {
        Ifd first = Ifd.first(source);
        boolean phaseOne = source.text(8, 8).matches("(?s)IIII.waR|MMMMRaw.");
        if (phaseOne || first.has(Tag.DNG_VERSION) || (first.has(Exif.MAKE) && namedAsRaw)) {
            return true;
        }
        for (Ifd directory : leading(first)) {
            if (SENSOR_DATA.contains(directory.integer(Tag.PHOTOMETRIC, 0))
                    || RAW_COMPRESSIONS.contains(directory.integer(Tag.COMPRESSION, 1))) {
                return true;
            }
        }
        return isAuxiliary(main(first)) && (first.has(Tag.SUB_DIRECTORIES) || first.has(Exif.MAKE));
    }

    /** Throws if a TIFF ends before a strip or tile of its pictures does. Other files pass. */
    public static void requireAllData(SeekableInput source) throws IOException {
        if (!isTiff(source)) {
            return;
        }
        for (Ifd directory : leading(Ifd.first(source))) {
            boolean tiled = directory.has(Tag.TILE_OFFSETS);
            TiffField offsets = directory.field(tiled ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
            TiffField lengths = directory.field(tiled ? Tag.TILE_LENGTHS : Tag.STRIP_LENGTHS);
            // Private formats may state a length that their data does not have.
            boolean trusted =
                    !isAuxiliary(directory) && !RAW_COMPRESSIONS.contains(directory.integer(Tag.COMPRESSION, 1));
            for (int i = 0; trusted && i < Math.min(offsets.count(), lengths.count()); i++) {
                if (!source.has(offsets.integer(i), lengths.integer(i))) {
                    throw BadFileException.truncated();
                }
            }
        }
    }

    /** Returns null for a file that is no TIFF, or only starts like one, as some RAW formats do. */
    public static @Nullable Ifd firstIfTiff(SeekableInput source) throws IOException {
        try {
            return isTiff(source) ? Ifd.first(source) : null;
        } catch (BadFileException notTiff) {
            return null;
        }
    }

    private static boolean isTiff(SeekableInput source) throws IOException {
        return List.of("II*\0", "MM\0*", "II+\0", "MM\0+").contains(source.text(0, 4));
    }

    /** Takes a directory's XMP and IPTC. */
    public static void addCatalogue(Ifd directory, InputMetadata tags) throws IOException {
        tags.addXmp(directory.field(Tag.XMP).bytes());
        tags.addIptc(directory.field(Tag.IPTC).bytes());
    }

    /** Returns the first full-size picture, or failing that the first directory. */
    public static Ifd main(Ifd first) throws IOException {
        for (Ifd directory : leading(first)) {
            if (!isAuxiliary(directory)
                    && (directory == first || directory.has(Tag.STRIP_OFFSETS) || directory.has(Tag.TILE_OFFSETS))) {
                return directory;
            }
        }
        return first;
    }

    /** Returns the main picture and those that follow with its size or a position, up to one more than {@code most}. */
    static List<Page> stack(Ifd main, int most, InputMetadata tags) throws IOException {
        List<Page> pages = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        for (Ifd next = main; next != null && pages.size() <= most && seen.add(next.end()); next = next.next()) {
            if (next != main && isAuxiliary(next)) {
                continue;
            }
            if (Position.isStated(next)
                    || (next.integer(Tag.WIDTH, 0) == main.integer(Tag.WIDTH, 0)
                            && next.integer(Tag.HEIGHT, 0) == main.integer(Tag.HEIGHT, 0))) {
                pages.add(new Page(next, 0));
            } else {
                tags.warn("its pages of another size than the first were left out");
            }
        }
        String description = main.field(Exif.DESCRIPTION).text();
        if (imageJ(description, "channels") > 1
                && description.contains("mode=composite")
                && main.integer(Tag.SAMPLES, 1) == 1) {
            throw BadFileException.refused(
                    "its pages are the colour channels of an ImageJ composite, not frames; save it as RGB");
        }
        // In a long stack ImageJ describes only the first picture, and the others follow it without a gap.
        if (pages.size() == 1 && main.integer(Tag.COMPRESSION, 1) == 1) {
            long bytes = (long) main.integer(Tag.WIDTH, 0)
                    * main.integer(Tag.HEIGHT, 0)
                    * main.integer(Tag.SAMPLES, 1)
                    * main.integer(Tag.BITS, 1)
                    / 8;
            for (int i = 1; i < imageJ(description, "images") && i <= most; i++) {
                pages.add(new Page(main, i * bytes));
            }
        }
        return pages;
    }

    private static int imageJ(String description, String key) {
        Matcher line = Pattern.compile("(?m)^" + key + "=([0-9]{1,9})$").matcher(description);
        return description.startsWith("ImageJ=") && line.find() ? Integer.parseInt(line.group(1)) : 1;
    }

    private static boolean isAuxiliary(Ifd directory) throws IOException {
        return (directory.integer(Tag.SUBFILE_TYPE, 0) & AUXILIARY) != 0;
    }

    /** Returns the first few directories, including sub-directories. */
    private static List<Ifd> leading(Ifd first) throws IOException {
        List<Ifd> all = new ArrayList<>(List.of(first));
        try {
            TiffField below = first.field(Tag.SUB_DIRECTORIES);
            for (int i = 0; i < Math.min(below.count(), MAX_DIRECTORIES); i++) {
                all.add(first.at(below.integer(i)));
            }
            for (Ifd next = first.next(); next != null && all.size() < 2 * MAX_DIRECTORIES; next = next.next()) {
                all.add(next);
            }
        } catch (BadFileException e) {
            // Damage to later pages matters only if the picture may have been among them.
            if (isAuxiliary(first) && !first.has(Tag.SUB_DIRECTORIES)) {
                throw e;
            }
        }
        return all;
    }
}
