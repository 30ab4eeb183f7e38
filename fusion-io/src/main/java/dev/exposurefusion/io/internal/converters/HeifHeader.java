package dev.exposurefusion.io.internal.converters;

import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.Source;
import dev.exposurefusion.io.internal.metadata.CameraData;
import dev.exposurefusion.io.internal.metadata.Tags;
import dev.exposurefusion.io.internal.pixels.Header;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The properties of the main picture of a HEIC or AVIF file (ISO 23008-12). Its camera data is not among them. */
final class HeifHeader {
    /** EXIF's orientation for 0 to 3 quarter turns to the left: alone, and followed by a mirroring of left and right. */
    private static final int[][] ORIENTATIONS = {{1, 8, 3, 6}, {2, 7, 4, 5}};

    private static final int VERSION_AND_FLAGS = 4;

    private final Tags tags;
    private int width;
    private int height;
    private boolean deep;
    private int turns;
    private boolean mirrored;
    private boolean transformed;

    HeifHeader(Source source) throws IOException {
        Box.requireWhole(source);
        tags = CameraData.read(source).tags();
        Box meta = Box.whole(source).child(source, 0, "meta");
        Box properties = meta.child(source, VERSION_AND_FLAGS, "iprp");
        List<Box> all = properties.child(source, 0, "ipco").children(source, 0);
        try {
            ByteBuffer primary = meta.child(source, VERSION_AND_FLAGS, "pitm").content(source);
            int item = primary.getInt() >>> 24 == 0 ? primary.getChar() : primary.getInt();
            for (int index : associations(properties.child(source, 0, "ipma").content(source), item)) {
                if (index > 0) {
                    take(all.get(index - 1).type(), all.get(index - 1).content(source));
                }
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw BadFileException.corrupt("its list of properties is not valid");
        }
        if (width < 1 || height < 1) {
            throw BadFileException.corrupt("it does not give its size");
        }
    }

    /** EXIF's orientation only repeats the file's own, and counts where a writer left that out. */
    Header header(ImageFormat format) {
        int orientation = transformed
                ? ORIENTATIONS[mirrored ? 1 : 0][turns]
                : tags.exif().orientation();
        return new Header(
                format, width, height, 3, deep ? SampleType.UINT16 : SampleType.UINT8, false, orientation, tags);
    }

    boolean isTransformed() {
        return transformed;
    }

    private static List<Integer> associations(ByteBuffer in, int wanted) {
        int versionAndFlags = in.getInt();
        List<Integer> indices = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            int item = versionAndFlags >>> 24 == 0 ? in.getChar() : in.getInt();
            for (int count = in.get() & 0xFF; count > 0; count--) {
                int index = (versionAndFlags & 1) == 0 ? in.get() & 0x7F : in.getChar() & 0x7FFF;
                if (item == wanted) {
                    indices.add(index);
                }
            }
        }
        return indices;
    }

    private void take(String type, ByteBuffer in) throws BadFileException {
        switch (type) {
            case "ispe" -> {
                width = in.getInt(VERSION_AND_FLAGS);
                height = in.getInt(VERSION_AND_FLAGS + 4);
            }
            case "pixi" -> deep = in.get(VERSION_AND_FLAGS + 1) > 8;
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
            case "colr" -> {
                if (in.get(0) == 'n') {
                    tags.addCodedColours(in.getChar(4), in.getChar(6));
                } else {
                    byte[] profile = new byte[in.limit() - 4];
                    in.get(4, profile);
                    tags.addProfile(profile);
                }
            }
            default -> {}
        }
    }
}
