package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.io.internal.files.Seal;
import dev.exposurefusion.io.internal.metadata.OutputMetadata;
import dev.exposurefusion.io.internal.metadata.TiffField;
import dev.exposurefusion.io.internal.metadata.Xmp;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Writes a JPEG with its gain map appended as a second one, described both in XMP and as ISO 21496-1 has it. */
public final class GainMapJpeg {
    private static final String ISO = "urn:iso:std:iso:ts:21496:-1\0";
    private static final String INDEX = "MPF\0";
    private static final int INDEX_LENGTH = 82;
    private static final int APP2 = JpegStream.APP0 + 2;

    /** Ringing in the map would show beside a bright edge. */
    private static final int MAP_QUALITY = 92;

    /** The map's quality exceeds the picture's by at most this much, so that a small picture also gets a small map. */
    private static final int MAX_ABOVE_PICTURE = 10;

    /** Leaves space in the XMP segment for the container directory. */
    private static final int LONGEST_OWN_XMP = 64_000;

    private static final int DENOMINATOR = 1_000_000;
    private static final int BASE_COLOUR_SPACE = 0x40;

    private static final String GAIN_MAP =
            "xmlns:hdrgm=\"http://ns.adobe.com/hdr-gain-map/1.0/\" hdrgm:Version=\"1.0\"";

    private static final String CONTAINER =
            " xmlns:Container=\"http://ns.google.com/photos/1.0/container/\" xmlns:Item=\"http://ns.google.com/photos/1.0/container/item/\"";

    private GainMapJpeg() {}

    public static void write(Image picture, Image map, double headroom, WriteOptions options, OutputStream out)
            throws IOException {
        Image plainMap = map.withMetadata(Metadata.none());
        WriteOptions mapOptions = options.withQuality(Math.min(MAP_QUALITY, options.quality() + MAX_ABOVE_PICTURE));
        ByteArrayOutputStream second = new ByteArrayOutputStream();
        JpegEncoder.writeStart(plainMap, new OutputMetadata(plainMap, ImageFormat.JPEG), mapXmp(headroom), second);
        JpegSegments.segment(second, APP2, ISO, isoValues(headroom));
        JpegEncoder.writeScan(
                plainMap, mapOptions.withExecution(options.execution().step(0, 0.1)), second);
        Seal seal = new Seal(options.seal());
        int secondLength = second.size() + 1 + (seal.length() > 0 ? 4 + seal.length() : 0);

        OutputMetadata metadata = new OutputMetadata(picture, ImageFormat.JPEG);
        ByteArrayOutputStream start = new ByteArrayOutputStream();
        JpegEncoder.writeStart(picture, metadata, pictureXmp(metadata.xmp(LONGEST_OWN_XMP), secondLength), start);
        JpegSegments.segment(start, APP2, ISO, new byte[4]);
        ByteArrayOutputStream scan = new ByteArrayOutputStream();
        JpegEncoder.writeScan(picture, options.withExecution(options.execution().step(0.1, 1)), scan);
        scan.write(JpegStream.END_OF_IMAGE);
        int indexAt = start.size() + 4 + INDEX.length();
        int length = indexAt + INDEX_LENGTH + scan.size();
        JpegSegments.segment(start, APP2, INDEX, index(length, secondLength, length - indexAt));

        OutputStream covered = seal.covering(out);
        start.writeTo(covered);
        scan.writeTo(covered);
        second.writeTo(covered);
        JpegEncoder.finish(seal, covered);
    }

    /** The versions and flags; the two headrooms; then the least and greatest gain, the gamma and the two offsets. */
    private static byte[] isoValues(double headroom) {
        ByteBuffer values = ByteBuffer.allocate(5 + 7 * 8).putInt(0).put((byte) BASE_COLOUR_SPACE);
        for (double value : new double[] {0, headroom, 0, headroom, 1, 0, 0}) {
            values.putInt((int) Math.round(value * DENOMINATOR)).putInt(DENOMINATOR);
        }
        return values.array();
    }

    /** CIPA DC-007: a TIFF directory of the version, the count and an entry for each picture. Offsets count from its start. */
    private static byte[] index(int firstLength, int secondLength, int secondOffset) {
        ByteBuffer index = ByteBuffer.allocate(INDEX_LENGTH);
        index.putInt(0x4D4D002A).putInt(8).putChar((char) 3);
        // Each entry is a tag and its type, a count, and a value or an offset. The version is "0100" in ASCII.
        index.putInt(0xB000 << 16 | TiffField.UNDEFINED).putInt(4).putInt(0x30313030);
        index.putInt(0xB001 << 16 | TiffField.LONG).putInt(1).putInt(2);
        index.putInt(0xB002 << 16 | TiffField.UNDEFINED).putInt(32).putInt(INDEX_LENGTH - 32);
        index.putInt(0);
        int primaryPicture = 0x030000;
        index.putInt(primaryPicture).putInt(firstLength).putInt(0).putInt(0);
        index.putInt(0).putInt(secondLength).putInt(secondOffset).putInt(0);
        return index.array();
    }

    /** Returns the picture's own packet, which may be empty, with a directory of the two JPEGs. */
    private static byte[] pictureXmp(byte[] packet, int mapLength) {
        String directory = "<Container:Directory><rdf:Seq>" + item("Primary", "")
                + item("GainMap", " Item:Length=\"" + mapLength + "\"") + "</rdf:Seq></Container:Directory>";
        return Xmp.withDescription(packet, GAIN_MAP + CONTAINER, directory);
    }

    private static byte[] mapXmp(double headroom) {
        String stops = Parameter.format(headroom);
        String values = " hdrgm:GainMapMin=\"0\" hdrgm:GainMapMax=\"" + stops
                + "\" hdrgm:Gamma=\"1\" hdrgm:OffsetSDR=\"0\" hdrgm:OffsetHDR=\"0\""
                + " hdrgm:HDRCapacityMin=\"0\" hdrgm:HDRCapacityMax=\"" + stops
                + "\" hdrgm:BaseRenditionIsHDR=\"False\"";
        return Xmp.withDescription(new byte[0], GAIN_MAP + values, "");
    }

    private static String item(String role, String more) {

        return "<rdf:li rdf:parseType=\"Resource\"><Container:Item Item:Semantic=\"" + role
                + "\" Item:Mime=\"image/jpeg\"" + more + "/></rdf:li>";
    }
}
