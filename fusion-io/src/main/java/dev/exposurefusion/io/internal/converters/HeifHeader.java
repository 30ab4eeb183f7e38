package dev.exposurefusion.io.internal.converters;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.Extent;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.colour.DescribedColours;
import dev.exposurefusion.io.internal.colour.Profiles;
import dev.exposurefusion.io.internal.files.PixelLimit;
import dev.exposurefusion.io.internal.metadata.InputMetadata;
import dev.exposurefusion.io.internal.pixels.Header;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The primary picture of a HEIC or AVIF file (ISO 23008-12): its size, colours, orientation and camera data. */
final class HeifHeader {
    /** EXIF's orientation for 0 to 3 quarter turns to the left: alone, and followed by a mirroring of left and right. */
    private static final int[][] ORIENTATIONS = {{1, 8, 3, 6}, {2, 7, 4, 5}};

    private static final int VERSION_AND_FLAGS = 4;

    private static final Set<String> TRANSFORMS = Set.of("clap", "irot", "imir");
    private static final Set<String> PICTURES = Set.of("hvc1", "av01", "grid", "iden", "iovl");

    private final SeekableInput source;
    final HeifItems items;
    private final InputMetadata tags = new InputMetadata();
    private int width;
    private int height;
    private boolean highBitDepth;
    private int turns;
    private boolean mirrored;

    /** Whether the file states a rotation or mirroring. */
    boolean transformed;

    /** The clean aperture: the part that is shown, in stored coordinates. */
    private @Nullable Extent aperture;

    HeifHeader(SeekableInput source) throws IOException {
        this.source = source;
        try {
            items = new HeifItems(source);
            for (IsoBox property : items.properties(items.primary)) {
                readProperty(property.type(), property.content(source));
            }
            readSampleFormat();
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
            throw BadFileException.corrupt("its list of properties is not valid");
        }
        if (width < 1 || height < 1) {
            throw BadFileException.corrupt("it does not give its size");
        }
        items.metadata(item -> item.type().equals("Exif")).ifPresent(this::readExif);
        items.metadata(item -> item.type().equals("mime") && item.contentType().contains("application/rdf+xml"))
                .ifPresent(tags::addXmp);
        if (hasGainMap()) {
            tags.noteGainMap();
        }
    }

    /** The file's own rotation and mirroring take precedence. EXIF's orientation is used only if the file states neither. */
    Header header(ImageFormat format) {
        Extent shown = aperture == null ? new Extent(0, 0, width, height) : aperture;
        SampleType type = highBitDepth ? SampleType.UINT16 : SampleType.UINT8;
        return new Header(format, shown.width(), shown.height(), 3, type, false, orientation(), tags);
    }

    /** Checks the whole picture, since a converter decodes what is cropped away too. */
    void check(ReadOptions options) throws IOException {
        PixelLimit.require(width, height, options.maxPixels());
    }

    /**
     * Removes from the converter's copy what its versions treat differently: the other pictures, which some number and some skip,
     * and the profile, which libpng may reject.
     *
     * @param asStored whether to remove the crop, rotation and mirroring as well
     */
    void simplify(ConverterProcess process, boolean asStored) throws IOException {
        Map<Long, Byte> changes = new HashMap<>();
        for (HeifItems.Item item : items.all) {
            if (PICTURES.contains(item.type())) {
                changes.put(item.flags(), (byte) (item.id() == items.primary ? 0 : 1));
            }
        }
        Map<Integer, List<HeifItems.Link>> byItem =
                items.links.stream().collect(Collectors.groupingBy(HeifItems.Link::item));
        for (List<HeifItems.Link> links : byItem.values()) {
            // Index 0 stands for no property. Older versions of libheif look no further, so those come last.
            ByteArrayOutputStream kept = new ByteArrayOutputStream();
            for (HeifItems.Link link : links) {
                IsoBox property = link.property();
                boolean profile = property.type().equals("colr") && source.bytes(property.start(), 1)[0] != 'n';
                if (!profile && !(asStored && TRANSFORMS.contains(property.type()))) {
                    kept.writeBytes(source.bytes(link.position(), link.length()));
                }
            }
            ByteBuffer rest = ByteBuffer.wrap(kept.toByteArray());
            for (HeifItems.Link link : links) {
                for (int i = 0; i < link.length(); i++) {
                    changes.put(link.position() + i, rest.hasRemaining() ? rest.get() : 0);
                }
            }
        }
        process.patchInput(changes);
    }

    /** Crops the whole picture, which has been turned upright. */
    Image cropped(Image upright) {
        int orientation = orientation();
        boolean transposed = orientation > 4;
        if (aperture == null
                || upright.width() != (transposed ? height : width)
                || upright.height() != (transposed ? width : height)) {
            return upright;
        }
        int x = Set.of(2, 3, 7, 8).contains(orientation) ? width - aperture.x() - aperture.width() : aperture.x();
        int y = Set.of(3, 4, 6, 7).contains(orientation) ? height - aperture.y() - aperture.height() : aperture.y();
        return transposed
                ? upright.crop(y, x, aperture.height(), aperture.width())
                : upright.crop(x, y, aperture.width(), aperture.height());
    }

    private int orientation() {
        return transformed ? ORIENTATIONS[mirrored ? 1 : 0][turns] : tags.exif().orientation();
    }

    /** Older iPhones, Canon and Sony describe the samples on a grid's tiles alone. */
    private void readSampleFormat() throws IOException {
        boolean coded = false;
        for (int item : items.derivationChain()) {
            for (IsoBox property : items.properties(item)) {
                ByteBuffer in = property.content(source);
                switch (property.type()) {
                    case "pixi" -> highBitDepth |= in.get(VERSION_AND_FLAGS + 1) > 8;
                    case "hvcC" -> highBitDepth |= (in.get(17) & 7) > 0;
                    case "colr" -> {
                        if (in.get(0) != 'n') {
                            tags.addProfile(Profiles.trimmed(source.bytes(property.start() + 4, in.limit() - 4)));
                        } else if (DescribedColours.isCoded(in.getChar(4), in.getChar(6)) && !coded) {
                            coded = true;
                            tags.addCodedColours(in.getChar(4), in.getChar(6));
                        }
                    }
                    default -> {}
                }
            }
        }
    }

    /** The block starts with the distance to its TIFF header, which some writers misstate. */
    private void readExif(byte[] item) {
        Matcher start = Pattern.compile("II[*]\0|MM\0[*]").matcher(new String(item, StandardCharsets.ISO_8859_1));
        if (start.find()) {
            tags.addExif(Arrays.copyOfRange(item, start.start(), item.length));
        }
    }

    private boolean hasGainMap() throws IOException {
        for (HeifItems.Link link : items.links) {
            if (link.property().type().equals("auxC")
                    && source.text(link.property().start(), 64).contains("hdrgainmap")) {
                return true;
            }
        }
        return items.all.stream().anyMatch(item -> item.type().equals("tmap"));
    }

    /** Four fractions: the size, and how far the centre lies from the picture's. One that does not fit is ignored. */
    private void readAperture(ByteBuffer in) {
        double[] values = new double[4];
        Arrays.setAll(values, i -> (double) in.getInt(8 * i) / in.getInt(8 * i + 4));
        long across = Math.round(values[turns % 2]);
        long down = Math.round(values[1 - turns % 2]);
        double x = Math.floor(values[2] + (width - across) / 2.0);
        double y = Math.floor(values[3] + (height - down) / 2.0);
        if (across > 0 && down > 0 && x >= 0 && y >= 0 && x + across <= width && y + down <= height) {
            aperture = new Extent((int) x, (int) y, (int) across, (int) down);
        }
    }

    private void readProperty(String type, ByteBuffer in) {
        switch (type) {
            case "ispe" -> {
                width = in.getInt(VERSION_AND_FLAGS);
                height = in.getInt(VERSION_AND_FLAGS + 4);
            }
            case "clap" -> readAperture(in);
            case "irot" -> {
                turns = (turns + (mirrored ? -in.get() : in.get())) & 3;
                transformed = true;
            }
            case "imir" -> {
                // Swapping top and bottom is a half turn and a mirroring.
                turns = (turns + ((in.get() & 1) == 0 ? 2 : 0)) & 3;
                mirrored = !mirrored;
                transformed = true;
            }
            default -> {}
        }
    }
}
