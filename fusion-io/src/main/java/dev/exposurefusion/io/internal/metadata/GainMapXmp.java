package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.Parameter;

/** The XMP of an Ultra HDR file. */
public final class GainMapXmp {
    private static final String GAIN_MAP =
            "xmlns:hdrgm=\"http://ns.adobe.com/hdr-gain-map/1.0/\" hdrgm:Version=\"1.0\"";
    private static final String CONTAINER =
            " xmlns:Container=\"http://ns.google.com/photos/1.0/container/\" xmlns:Item=\"http://ns.google.com/photos/1.0/container/item/\"";

    private GainMapXmp() {}

    /** Returns the picture's own packet, which may be empty, with a directory of the two JPEGs. */
    public static byte[] ofPicture(byte[] packet, int mapLength) {
        String directory = "<Container:Directory><rdf:Seq>" + item("Primary", "")
                + item("GainMap", " Item:Length=\"" + mapLength + "\"") + "</rdf:Seq></Container:Directory>";
        return Xmp.withDescription(packet, GAIN_MAP + CONTAINER, directory);
    }

    public static byte[] ofMap(double headroom) {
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
