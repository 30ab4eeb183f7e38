package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.Source;
import java.io.IOException;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The EXIF tags that stay true of a fused picture. Thumbnails, and tags about how the source was stored, are never taken
 * in. Damage costs only the tags that it touches, since the picture itself is still good.
 */
public final class Exif {
    public static final int DESCRIPTION = 270;
    public static final int MAKE = 271;
    public static final int MODEL = 272;
    public static final int ARTIST = 315;
    public static final int COPYRIGHT = 33432;

    private static final int ORIENTATION = 274;
    static final int X_RESOLUTION = 282;
    static final int Y_RESOLUTION = 283;
    private static final int RESOLUTION_UNIT = 296;
    private static final int SOFTWARE = 305;
    private static final int MODIFIED = 306;
    private static final int CHROMA_POSITION = 531;
    private static final int RATING = 18246;
    static final int LENS = 0xA434;
    static final int PHOTO = 0x8769;
    static final int GPS = 0x8825;
    private static final int INTEROPERABILITY = 0xA005;

    private static final int SHUTTER = 0x829A;
    private static final int APERTURE = 0x829D;
    private static final int ISO = 0x8827;
    private static final int EXPOSURE_INDEX = 0x8832;
    private static final int VERSION = 0x9000;
    private static final int TAKEN = 0x9003;
    private static final int DIGITISED = 0x9004;
    private static final int JPEG_COMPONENTS = 0x9101;
    private static final int APEX_SHUTTER = 0x9201;
    private static final int APEX_APERTURE = 0x9202;
    private static final int BIAS = 0x9204;
    private static final int FOCAL_LENGTH = 0x920A;
    private static final int MAKER_NOTE = 0x927C;
    private static final int TAKEN_FRACTION = 0x9291;
    private static final int FLASHPIX_VERSION = 0xA000;
    private static final int COLOUR_SPACE = 0xA001;
    private static final int WIDTH = 0xA002;
    private static final int HEIGHT = 0xA003;
    private static final int EXPOSURE_MODE = 0xA402;
    private static final int OWNER = 0xA430;
    private static final int SERIAL_NUMBER = 0xA431;
    private static final int LENS_SERIAL_NUMBER = 0xA435;
    private static final int DCF_RULE = 1;
    private static final int GPS_VERSION = 0;

    /** Besides the named ones: the host computer, and Windows' title, comment, author, keywords and subject. */
    private static final Set<Integer> MAIN_TAGS = Set.of(
            DESCRIPTION,
            MAKE,
            MODEL,
            X_RESOLUTION,
            Y_RESOLUTION,
            RESOLUTION_UNIT,
            SOFTWARE,
            MODIFIED,
            ARTIST,
            RATING,
            COPYRIGHT,
            316,
            0x9C9B,
            0x9C9C,
            0x9C9D,
            0x9C9E,
            0x9C9F);

    /** Besides the pointers: compression ratio, the subject's position, the file's unique ID, padding and related size. */
    private static final Set<Integer> STALE_TAGS =
            Set.of(PHOTO, GPS, INTEROPERABILITY, 0x9102, 0x9214, 0xA214, 0xA420, 0xEA1C, 0xEA1D, 0x1001, 0x1002);

    /** How the descriptions of ImageJ, OME and tifffile start. */
    private static final Pattern LAYOUT = Pattern.compile("ImageJ=|<[?]xml(?s:.{0,400})<OME|[{]\"shape\"");

    private static final String OUR_NAME = "Exposure Fusion: ";
    private static final int MOST_BYTES = 1 << 20;
    private static final int FARTHEST_NOTE = 1 << 15;

    private final ByteOrder order;
    final DirectoryTree main = new DirectoryTree();
    private final DirectoryTree photo = main.child(PHOTO);
    private DirectoryTree.@Nullable Pin note;
    /** A note that is not copied, and is yet to be searched for the lens. */
    private DirectoryTree.@Nullable Pin droppedNote;

    private int orientation = 1;
    private long room = MOST_BYTES;

    private Exif(ByteOrder order) {
        this.order = order;
    }

    public static Exif none() {
        return new Exif(ByteOrder.LITTLE_ENDIAN);
    }

    /** Reads a block that starts at its TIFF header, or at the "Exif" that some writers leave before it. */
    public static Exif parse(byte[] block) {
        boolean prefixed = block.length > 6 && block[0] == 'E';
        try {
            return of(Directory.first(Source.of(prefixed ? Arrays.copyOfRange(block, 6, block.length) : block)));
        } catch (IOException e) {
            return none();
        }
    }

    public static Exif of(Directory directory) throws IOException {
        Exif exif = new Exif(directory.order());
        for (int tag : MAIN_TAGS.stream().sorted().toList()) {
            exif.copy(directory, tag, exif.main);
        }
        for (int tag : Georeference.TAGS) {
            exif.copy(directory, tag, exif.main);
        }
        for (int tag : Position.TAGS) {
            exif.copy(directory, tag, exif.main);
        }
        // These tell their programs how the pages of the source were laid out.
        if (LAYOUT.matcher(exif.main.text(DESCRIPTION)).lookingAt()) {
            exif.main.fields.remove(DESCRIPTION);
        }
        exif.copy(directory, ORIENTATION, exif.main);
        double orientation = exif.main.number(ORIENTATION);
        exif.orientation = orientation >= 1 && orientation <= 8 ? (int) orientation : 1;
        exif.main.fields.remove(ORIENTATION);
        if (exif.orientation != 1) {
            Position.TAGS.forEach(exif.main.fields::remove);
        }
        exif.copyChild(directory, GPS, exif.main);
        Directory photo = exif.copyChild(directory, PHOTO, exif.main);
        if (photo != null) {
            exif.copyChild(photo, INTEROPERABILITY, exif.photo);
            exif.pinMakerNote(photo);
        }
        return exif;
    }

    /** Returns how the source's rows were stored, from 1 to 8. What is written is always upright. */
    public int orientation() {
        return orientation;
    }

    public ByteOrder order() {
        return order;
    }

    /** Tells whether the camera marked its file as Adobe RGB: as DCF asks, or with the value that some use instead. */
    boolean marksAdobeRgb() {
        double space = photo.number(COLOUR_SPACE);
        return space == 2
                || (space != 1 && photo.child(INTEROPERABILITY).text(DCF_RULE).equals("R03"));
    }

    public Optional<String> processing() {
        String software = main.text(SOFTWARE) + " ";
        return software.startsWith(OUR_NAME)
                ? Optional.of(software.substring(OUR_NAME.length()).strip())
                : Optional.empty();
    }

    public Shot shot() {
        double shutter = positive(photo.number(SHUTTER), Math.pow(2, -photo.number(APEX_SHUTTER)));
        double aperture = positive(photo.number(APERTURE), Math.pow(2, photo.number(APEX_APERTURE) / 2));
        double iso = positive(photo.number(ISO) == 65535 ? 0 : photo.number(ISO), photo.number(EXPOSURE_INDEX));
        double light = positive(shutter, 1) * positive(iso, 100) / 100 / Math.pow(positive(aperture, 1), 2);
        double mode = photo.number(EXPOSURE_MODE);
        return new Shot(
                main.text(MAKE) + "/" + main.text(MODEL),
                photo.text(SERIAL_NUMBER),
                time(),
                shutter,
                shutter + aperture + iso == 0 ? Double.NaN : Math.log(light) / Math.log(2),
                photo.number(BIAS),
                Double.isNaN(mode) ? -1 : (int) mode,
                photo.number(FOCAL_LENGTH));
    }

    public Optional<Resolution> resolution() {
        double unit = main.number(RESOLUTION_UNIT);
        double toInches = unit == 1 ? 0 : unit == 3 ? 2.54 : 1;
        return Optional.of(new Resolution(toInches * main.number(X_RESOLUTION), toInches * main.number(Y_RESOLUTION)))
                .filter(Resolution::isMeant);
    }

    /** Sets the resolution that other metadata gives, unless EXIF has one. */
    void fillIn(Resolution dots) {
        if (resolution().isEmpty()) {
            // PNG counts whole dots a metre, which misses a round number of dots an inch by up to 0.013.
            main.put(X_RESOLUTION, Field.of(order, Field.RATIONAL, Math.round(10 * dots.across()), 10));
            main.put(Y_RESOLUTION, Field.of(order, Field.RATIONAL, Math.round(10 * dots.down()), 10));
            main.put(RESOLUTION_UNIT, Field.of(order, Field.SHORT, 2));
        }
    }

    /** Sets a tag of text that other metadata gives, unless EXIF has it. */
    void fillIn(int tag, String text) {
        if (main.text(tag).isEmpty() && !text.isBlank()) {
            main.put(tag, Field.of(text));
        }
    }

    /** Makes the tags true of the picture that is about to be written. */
    void describe(Image image, ImageFormat format, boolean hasProfile) {
        Optional<String> processing = image.metadata().processing();
        if (processing.isPresent()) {
            main.put(SOFTWARE, Field.of(OUR_NAME.concat(processing.get())));
        } else if (processing().isPresent()) {
            main.fields.remove(SOFTWARE);
        }
        if (!hasProfile && marksAdobeRgb()) {
            photo.put(COLOUR_SPACE, Field.of(order, Field.SHORT, 1));
            photo.children.remove(INTEROPERABILITY);
        }
        if (!photo.isEmpty()) {
            photo.put(WIDTH, Field.of(order, Field.LONG, image.width()));
            photo.put(HEIGHT, Field.of(order, Field.LONG, image.height()));
            addRequiredTags(hasProfile);
        }
        if (format == ImageFormat.TIFF) {
            photo.fields.remove(JPEG_COMPONENTS);
            photo.children.remove(INTEROPERABILITY);
        } else {
            Georeference.TAGS.forEach(main.fields::remove);
            Position.TAGS.forEach(main.fields::remove);
        }
        if (format == ImageFormat.TIFF || !main.isEmpty()) {
            main.put(ORIENTATION, Field.of(order, Field.SHORT, 1));
            main.fields.putIfAbsent(X_RESOLUTION, Field.of(order, Field.RATIONAL, 72, 1));
            main.fields.putIfAbsent(Y_RESOLUTION, Field.of(order, Field.RATIONAL, 72, 1));
            main.fields.putIfAbsent(RESOLUTION_UNIT, Field.of(order, Field.SHORT, 2));
            if (format == ImageFormat.JPEG) {
                main.put(CHROMA_POSITION, Field.of(order, Field.SHORT, 1));
            }
        }
    }

    /** The standard asks for these, and RAW files lack them. */
    private void addRequiredTags(boolean hasProfile) {
        // Many cameras state an older version than their tags for the lens and the body need.
        boolean recentTags = photo.fields.keySet().stream().anyMatch(tag -> tag >= OWNER && tag <= LENS_SERIAL_NUMBER);
        if (photo.text(VERSION).isEmpty() || (recentTags && photo.text(VERSION).compareTo("0230") < 0)) {
            photo.put(VERSION, Field.of(order, Field.UNDEFINED, '0', '2', '3', '2'));
        }
        if (!main.child(GPS).isEmpty()) {
            main.child(GPS).fields.putIfAbsent(GPS_VERSION, Field.of(order, Field.BYTE, 2, 3, 0, 0));
        }
        photo.fields.putIfAbsent(FLASHPIX_VERSION, Field.of(order, Field.UNDEFINED, '0', '1', '0', '0'));
        photo.fields.putIfAbsent(JPEG_COMPONENTS, Field.of(order, Field.UNDEFINED, 1, 2, 3, 0));
        photo.fields.putIfAbsent(COLOUR_SPACE, Field.of(order, Field.SHORT, hasProfile ? 0xFFFF : 1));
    }

    /** Returns an EXIF block, shedding the largest tags until it is within the limit; no bytes if there are no tags. */
    public byte[] toBytes(int limit) {
        keepLens();
        while (!main.isEmpty()) {
            byte[] block = main.layOut(order, false, note);
            if (block.length <= limit) {
                return block;
            }
            dropLargest();
            keepLens();
        }
        return new byte[0];
    }

    /** Returns the start of a TIFF file, whose first directory has these tags as well. */
    public byte[] toTiffStart(Map<Integer, Field> structure, boolean big) {
        keepLens();
        main.fields.putAll(structure);
        return main.layOut(order, big, note);
    }

    private void dropLargest() {
        DirectoryTree holder = main;
        int largest = -1;
        int size = -1;
        for (DirectoryTree tree : List.of(main, photo, main.child(GPS), photo.child(INTEROPERABILITY))) {
            for (Map.Entry<Integer, Field> entry : tree.fields.entrySet()) {
                if (entry.getValue().data.length > size) {
                    holder = tree;
                    largest = entry.getKey();
                    size = entry.getValue().data.length;
                }
            }
        }
        holder.fields.remove(largest);
        if (!photo.fields.containsKey(MAKER_NOTE)) {
            droppedNote = note;
            note = null;
        }
    }

    /** Many cameras name the lens only in their maker note. */
    private void keepLens() {
        if (droppedNote != null && photo.text(LENS).isEmpty()) {
            DirectoryTree alone = new DirectoryTree();
            alone.put(MAKE, Field.of(main.text(MAKE)));
            alone.put(MODEL, Field.of(main.text(MODEL)));
            alone.child(PHOTO).put(MAKER_NOTE, droppedNote.field());
            CameraData.lens(alone.layOut(order, false, droppedNote)).ifPresent(lens -> photo.put(LENS, Field.of(lens)));
        }
        droppedNote = null;
    }

    private void copy(Directory from, int tag, DirectoryTree to) throws IOException {
        if (!from.has(tag) || from.length(tag) > room) {
            return;
        }
        try {
            Field field = from.field(tag);
            // The types after 12 are pointers, or exist only in BigTIFF.
            if (field.type <= 12 || field.type == Field.UTF8) {
                to.put(tag, field);
                room -= field.data.length;
            }
        } catch (BadFileException e) {
            // Its value lies outside the block.
        }
    }

    private @Nullable Directory copyChild(Directory parent, int pointer, DirectoryTree to) throws IOException {
        try {
            if (!parent.has(pointer)) {
                return null;
            }
            Directory child = parent.at(parent.field(pointer).integer(0));
            for (int tag : child.tags()) {
                if (!STALE_TAGS.contains(tag)) {
                    copy(child, tag, to.child(pointer));
                }
            }
            return child;
        } catch (BadFileException e) {
            return null;
        }
    }

    /** A note that holds a preview is dropped, like any thumbnail, and so is one that would not be whole. */
    private void pinMakerNote(Directory from) {
        Field field = photo.fields.remove(MAKER_NOTE);
        if (field == null || field.data.length <= 8) {
            return;
        }
        long position = from.position(MAKER_NOTE);
        DirectoryTree.Pin pin =
                new DirectoryTree.Pin(field, position >= 16 && position < MOST_BYTES ? (int) position : 16);
        if (pin.position() == position
                && position < FARTHEST_NOTE
                && !MakerNote.holdsPreview(field.data)
                && !MakerNote.pointsOutside(field.data, position)) {
            photo.put(MAKER_NOTE, field);
            note = pin;
        } else {
            droppedNote = pin;
        }
    }

    private @Nullable LocalDateTime time() {
        String fraction = photo.text(TAKEN_FRACTION);
        int nanos = fraction.matches("[0-9]+") ? Integer.parseInt((fraction + "00000000").substring(0, 9)) : 0;
        for (String text : List.of(photo.text(TAKEN), photo.text(DIGITISED), main.text(MODIFIED))) {
            try {
                int[] n = Arrays.stream(text.split("[^0-9]+"))
                        .limit(6)
                        .mapToInt(Integer::parseInt)
                        .toArray();
                if (n.length == 6) {
                    return LocalDateTime.of(n[0], n[1], n[2], n[3], n[4], n[5], nanos);
                }
            } catch (NumberFormatException | DateTimeException e) {
                // A camera whose clock was never set writes blanks or zeros.
            }
        }
        return null;
    }

    /** Returns the first that is a plausible positive number, or 0. */
    private static double positive(double first, double second) {
        return first > 1e-9 && first < 1e9 ? first : second > 1e-9 && second < 1e9 ? second : 0;
    }
}
