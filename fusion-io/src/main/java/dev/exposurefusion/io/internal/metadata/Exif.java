package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The EXIF tags that still apply to a fused picture. Thumbnails and tags about how the source was stored are not read. A
 * damaged tag is skipped, since the picture itself is still good.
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

    /** A layer's position, and the size of its canvas. */
    static final List<Integer> POSITION_TAGS = List.of(286, 287, 33300, 33301);

    /** The tags that are kept from the main directory. 316 is the host computer, and those from 0x9C9B are Windows' text fields. */
    private static final List<List<Integer>> MAIN_TAGS = List.of(
            List.of(DESCRIPTION, MAKE, MODEL, SOFTWARE, MODIFIED, ARTIST, RATING, COPYRIGHT),
            List.of(ORIENTATION, X_RESOLUTION, Y_RESOLUTION, RESOLUTION_UNIT),
            List.of(316, 0x9C9B, 0x9C9C, 0x9C9D, 0x9C9E, 0x9C9F),
            Georeference.TAGS,
            POSITION_TAGS);

    /** Tags that are not copied: pointers, compression ratio, subject position, unique ID, padding and related image size. */
    private static final Set<Integer> STALE_TAGS =
            Set.of(PHOTO, GPS, INTEROPERABILITY, 0x9102, 0x9214, 0xA214, 0xA420, 0xEA1C, 0xEA1D, 0x1001, 0x1002);

    /** How the descriptions of ImageJ, OME and tifffile start. */
    private static final Pattern LAYOUT = Pattern.compile("ImageJ=|<[?]xml(?s:.{0,400})<OME|[{]\"shape\"");

    private static final String OUR_NAME = "Exposure Fusion: ";
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_NOTE_OFFSET = 1 << 15;

    private final ByteOrder order;
    final IfdTree main = new IfdTree();
    final IfdTree photo = main.child(PHOTO);
    private IfdTree.@Nullable FixedField note;
    /** A maker note that will not be written, and has not yet been searched for the lens's name. */
    private IfdTree.@Nullable FixedField droppedNote;

    private int orientation = 1;
    private long bytesLeft = MAX_BYTES;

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
            return of(Ifd.first(SeekableInput.of(prefixed ? Arrays.copyOfRange(block, 6, block.length) : block)));
        } catch (IOException e) {
            return none();
        }
    }

    /** Applies a change to the EXIF block, if the metadata has one. */
    public static Metadata edited(Metadata metadata, Consumer<Exif> change) {
        Exif exif = metadata.exif().map(Exif::parse).orElse(null);
        if (exif == null) {
            return metadata;
        }
        change.accept(exif);
        byte[] block = exif.toBytes(Integer.MAX_VALUE);
        return metadata.withExif(block.length == 0 ? null : block);
    }

    public static Exif of(Ifd directory) throws IOException {
        Exif exif = new Exif(directory.order());
        for (List<Integer> group : MAIN_TAGS) {
            for (int tag : group) {
                exif.copy(directory, tag, exif.main);
            }
        }
        // Such a description gives the page layout of the source file, which does not apply to the result.
        if (LAYOUT.matcher(exif.main.text(DESCRIPTION)).lookingAt()) {
            exif.main.fields.remove(DESCRIPTION);
        }

        double orientation = exif.main.number(ORIENTATION);
        exif.orientation = orientation >= 1 && orientation <= 8 ? (int) orientation : 1;
        exif.main.fields.remove(ORIENTATION);
        if (exif.orientation != 1) {
            POSITION_TAGS.forEach(exif.main.fields::remove);
        }
        exif.copyChild(directory, GPS, exif.main);
        Ifd photo = exif.copyChild(directory, PHOTO, exif.main);
        if (photo != null) {
            exif.copyChild(photo, INTEROPERABILITY, exif.photo);
            exif.takeMakerNote(photo);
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
            photo.put(COLOUR_SPACE, TiffField.of(order, TiffField.SHORT, 1));
            photo.children.remove(INTEROPERABILITY);
        }
    }

    public Optional<String> processing() {
        String software = main.text(SOFTWARE) + " ";
        return software.startsWith(OUR_NAME)
                ? Optional.of(software.substring(OUR_NAME.length()).strip())
                : Optional.empty();
    }

    /** Sets the Software tag. If {@code processing} is null, only our own text is removed. */
    void setProcessing(@Nullable String processing) {
        if (processing != null) {
            main.put(SOFTWARE, TiffField.of(OUR_NAME.concat(processing)));
        } else if (processing().isPresent()) {
            main.fields.remove(SOFTWARE);
        }
    }

    public Optional<Resolution> resolution() {
        double unit = main.number(RESOLUTION_UNIT);
        double toInches = unit == 1 ? 0 : unit == 3 ? 2.54 : 1;
        return Resolution.of(toInches * main.number(X_RESOLUTION), toInches * main.number(Y_RESOLUTION));
    }

    /** Sets the resolution that other metadata gives, unless EXIF has one. */
    void fillIn(Resolution dots) {
        if (resolution().isEmpty()) {
            // PNG counts whole dots a metre, which misses a round number of dots an inch by up to 0.013.
            main.put(X_RESOLUTION, TiffField.of(order, TiffField.RATIONAL, Math.round(10 * dots.across()), 10));
            main.put(Y_RESOLUTION, TiffField.of(order, TiffField.RATIONAL, Math.round(10 * dots.down()), 10));
            main.put(RESOLUTION_UNIT, TiffField.of(order, TiffField.SHORT, 2));
        }
    }

    /** Sets a tag of text that other metadata gives, unless EXIF has it. */
    void fillIn(int tag, String text) {
        if (main.text(tag).isEmpty() && !text.isBlank()) {
            main.put(tag, TiffField.of(text));
        }
    }

    /** Returns an EXIF block, dropping the largest tags until it fits the limit. It is empty if there are no tags. */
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
    public byte[] toTiffStart(Map<Integer, TiffField> structure, boolean big) {
        keepLens();
        main.fields.putAll(structure);
        return main.layOut(order, big, note);
    }

    private void dropLargest() {
        List<Map<Integer, TiffField>> all =
                List.of(main.fields, photo.fields, main.child(GPS).fields, photo.child(INTEROPERABILITY).fields);
        TiffField largest = all.stream()
                .flatMap(fields -> fields.values().stream())
                .max(Comparator.comparingInt(field -> field.data.length))
                .orElseThrow();
        all.forEach(fields -> fields.values().remove(largest));
        if (!photo.fields.containsKey(MAKER_NOTE)) {
            dropMakerNote();
        }
    }

    /** Removes the maker note. The lens's name is copied from it before the block is written. */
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
            IfdTree alone = new IfdTree();
            alone.put(MAKE, TiffField.of(main.text(MAKE)));
            alone.put(MODEL, TiffField.of(main.text(MODEL)));
            alone.child(PHOTO).put(MAKER_NOTE, droppedNote.field());
            MakerNote.lens(alone.layOut(order, false, droppedNote))
                    .ifPresent(lens -> photo.put(LENS, TiffField.of(lens)));
        }
        droppedNote = null;
    }

    private void copy(Ifd from, int tag, IfdTree to) throws IOException {
        if (!from.has(tag) || from.length(tag) > bytesLeft) {
            return;
        }
        try {
            TiffField field = from.field(tag);
            // The types after 12 are pointers, or exist only in BigTIFF.
            if (field.type <= 12 || field.type == TiffField.UTF8) {
                to.put(tag, field);
                bytesLeft -= field.data.length;
            }
        } catch (BadFileException e) {
            // Its value lies outside the block.
        }
    }

    private @Nullable Ifd copyChild(Ifd parent, int pointer, IfdTree to) throws IOException {
        try {
            if (!parent.has(pointer)) {
                return null;
            }
            Ifd child = parent.at(parent.field(pointer).integer(0));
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

    /** Keeps the maker note at its original offset, unless it holds a preview or refers to data outside itself. */
    private void takeMakerNote(Ifd from) {
        TiffField field = photo.fields.remove(MAKER_NOTE);
        if (field == null || field.data.length <= 8) {
            return;
        }
        long position = from.position(MAKER_NOTE);
        IfdTree.FixedField fixed =
                new IfdTree.FixedField(field, position >= 16 && position < MAX_BYTES ? (int) position : 16);
        if (fixed.position() == position
                && position < MAX_NOTE_OFFSET
                && !MakerNote.holdsPreview(field.data)
                && !MakerNote.pointsOutside(field.data, position)) {
            photo.put(MAKER_NOTE, field);
            note = fixed;
        } else {
            droppedNote = fixed;
        }
    }
}
