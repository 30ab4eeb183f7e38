package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.Source;
import java.io.IOException;
import java.nio.ByteOrder;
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

    static final int ORIENTATION = 274;
    static final int X_RESOLUTION = 282;
    static final int Y_RESOLUTION = 283;
    static final int RESOLUTION_UNIT = 296;
    private static final int SOFTWARE = 305;
    static final int MODIFIED = 306;
    private static final int RATING = 18246;
    static final int LENS = 0xA434;
    static final int PHOTO = 0x8769;
    static final int GPS = 0x8825;
    static final int INTEROPERABILITY = 0xA005;

    private static final int MAKER_NOTE = 0x927C;
    static final int COLOUR_SPACE = 0xA001;
    private static final int DCF_RULE = 1;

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
    final DirectoryTree photo = main.child(PHOTO);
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

    /** Makes the tags say sRGB, if they say anything of colour. */
    public void markSrgb() {
        if (!photo.isEmpty()) {
            photo.put(COLOUR_SPACE, Field.of(order, Field.SHORT, 1));
            photo.children.remove(INTEROPERABILITY);
        }
    }

    public Optional<String> processing() {
        String software = main.text(SOFTWARE) + " ";
        return software.startsWith(OUR_NAME)
                ? Optional.of(software.substring(OUR_NAME.length()).strip())
                : Optional.empty();
    }

    /** Without any processing, another program's name stays. */
    void setProcessing(@Nullable String processing) {
        if (processing != null) {
            main.put(SOFTWARE, Field.of(OUR_NAME.concat(processing)));
        } else if (processing().isPresent()) {
            main.fields.remove(SOFTWARE);
        }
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
            dropMakerNote();
        }
    }

    /** The name of the lens is taken out of it first. */
    void dropMakerNote() {
        photo.fields.remove(MAKER_NOTE);
        if (note != null) {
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
}
