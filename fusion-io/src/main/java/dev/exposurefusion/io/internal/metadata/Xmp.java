package dev.exposurefusion.io.internal.metadata;

import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/**
 * Filters and edits XMP packets. Results keep all properties except those that fusing makes untrue: develop settings would be
 * applied a second time, and thumbnails, gain maps and depth maps describe the source.
 */
public final class Xmp {
    private static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    private static final int MAX_DEPTH = 64;

    /** The parser's time grows with the square of their number. Real packets have dozens. */
    private static final int MAX_NAMESPACES = 2000;

    static final String OUR_SCHEMA = "urn:exposurefusion:1.0/";
    static final String GAIN_MAP = "http://ns.adobe.com/hdr-gain-map/";
    private static final String CONTAINER = "http://ns.google.com/photos/1.0/container/";

    /** Invalid XML that editors write: control characters, literal or as references, and unknown entities. */
    private static final Pattern FORBIDDEN = Pattern.compile(
            "[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]|&#0{0,8}(?:[0-8]|1[124-9]|2[0-9]|3[01]);|&#x0{0,8}(?i:[0-8bcef]|1[0-9a-f]);|&nbsp;|&(?!(?:amp|lt|gt|quot|apos|#[0-9]{1,9}|#x[0-9a-fA-F]{1,9});)|<!\\[CDATA\\[(?s:.*?)(?:]]>|\\z)");

    private static final String START = "<?xpacket begin=\"\uFEFF\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>";
    private static final String END = "<?xpacket end=\"w\"?>";
    private static final String EMPTY = START + "<x:xmpmeta xmlns:x=\"adobe:ns:meta/\"><rdf:RDF xmlns:rdf=\"" + RDF
            + "\"></rdf:RDF></x:xmpmeta>" + END;
    private static final Pattern END_OF_RDF = Pattern.compile("</([^<>:]+:)?RDF>");
    private static final Pattern SUBJECT = Pattern.compile("[: ]about=\"([^\"<]*)\"");

    /** Prefixes of the namespaces that describe the source file, its development, or data appended to it. */
    private static final List<String> STALE_SCHEMAS = List.of(
            "http://ns.adobe.com/camera-raw",
            "http://ns.adobe.com/xap/1.0/mm/",
            "http://ns.adobe.com/xap/1.0/g/img/",
            "http://ns.adobe.com/xmp/note/",
            GAIN_MAP,
            "http://ns.adobe.com/hdr-metadata/",
            "http://ns.apple.com/HDRGainMap/",
            "http://ns.apple.com/pixeldatainfo/",
            "http://ns.apple.com/depthData/",
            "http://ns.google.com/photos/1.0/audio/",
            "http://ns.google.com/photos/1.0/camera/",
            CONTAINER,
            "http://ns.google.com/photos/1.0/depthmap/",
            "http://ns.google.com/photos/1.0/focus/",
            "http://ns.google.com/photos/1.0/image/",
            "http://ns.google.com/photos/dd/",
            "http://darktable.sf.net/",
            "http://www.bibblelabs.com/",
            "http://www.gimp.org/xmp/",
            OUR_SCHEMA);

    /** Faces and other regions, as the Metadata Working Group, Microsoft and IPTC mark them. */
    private static final Set<String> REGIONS = Set.of("Regions", "RegionInfo", "ImageRegion");

    /** Properties of the Adobe and Dublin Core schemas that are dropped. */
    private static final Set<String> STALE = Set.of(
            "format",
            "ColorMode",
            "ColorSpace",
            "ICCProfile",
            "History",
            "DocumentAncestors",
            "LegacyIPTCDigest",
            "EmbeddedXMPDigest",
            "NativeDigest",
            "SidecarForExtension",
            "PixelXDimension",
            "PixelYDimension",
            "SubjectArea",
            "SubjectLocation",
            "ImageUniqueID",
            "TextLayers",
            "CameraProfiles");

    /** The only properties kept from the TIFF and basic schemas. The others describe the source file. */
    private static final Set<String> KEPT =
            Set.of("Make", "Model", "Artist", "Copyright", "ImageDescription", "CreateDate", "Rating", "Label");

    private final Predicate<QName> keeps;
    private final BiFunction<QName, String, String> values;

    /** Applies at every depth, whereas {@link #keeps} applies only to top-level properties. */
    private final Predicate<QName> removes;

    private Xmp(Predicate<QName> keeps, BiFunction<QName, String, String> values, Predicate<QName> removes) {
        this.removes = removes;
        this.keeps = keeps;
        this.values = values;
    }

    /** Returns the packet in UTF-8 without the properties that fusing makes untrue. It is empty if none is left or the XML is malformed. */
    static byte[] withoutStale(String packet) {
        return Objects.requireNonNullElse(filtered(packet, Xmp::staysTrue), "").getBytes(StandardCharsets.UTF_8);
    }

    static @Nullable String filtered(String packet, Predicate<QName> keeps) {
        return edited(packet, keeps, (name, text) -> text);
    }

    static boolean isOurs(QName name) {
        return name.getNamespaceURI().equals(OUR_SCHEMA);
    }

    static boolean isReadable(String packet) {
        try {
            new Xmp(name -> true, (name, text) -> text, name -> false).copy(packet, new StringWriter());
            return true;
        } catch (XMLStreamException e) {
            return false;
        }
    }

    /** Adds properties, given as XML, to a packet from {@link #edited} or to an empty one. */
    public static byte[] withDescription(byte[] packet, String attributes, String elements) {
        String given = new String(packet, StandardCharsets.UTF_8);
        String whole = END_OF_RDF.matcher(given).find() ? given : EMPTY;
        Matcher subject = SUBJECT.matcher(whole);
        // All descriptions of a packet must have the same rdf:about.
        String about = subject.find() ? subject.group(1) : "";
        String description = "<rdf:Description xmlns:rdf=\"" + RDF + "\" rdf:about=\"" + about + "\" " + attributes
                + ">" + elements + "</rdf:Description>";
        return END_OF_RDF
                .matcher(whole)
                .replaceFirst(Matcher.quoteReplacement(description) + "$0")
                .getBytes(StandardCharsets.UTF_8);
    }

    /** Tells whether a property points at places in the picture, which cropping or turning it would move. */
    static boolean marksRegions(QName name) {
        return REGIONS.contains(name.getLocalPart());
    }

    /** Returns the properties that are kept, with each text in them replaced; null if there are none or the packet is not well formed. */
    static @Nullable String edited(String packet, Predicate<QName> keeps, BiFunction<QName, String, String> values) {
        return new Xmp(keeps, values, name -> false).copy(packet);
    }

    /** Does what {@link #edited} does, but removes some properties wherever they are, also within structures. */
    static @Nullable String without(String packet, Predicate<QName> unwanted) {
        Predicate<QName> removes = name -> !name.getNamespaceURI().equals(RDF) && unwanted.test(name);
        return new Xmp(name -> true, (name, text) -> text, removes).copy(packet);
    }

    private @Nullable String copy(String packet) {
        StringWriter text = new StringWriter();
        try {
            return copy(packet, text) == 0 ? null : START + text + END;
        } catch (XMLStreamException e) {
            return null;
        }
    }

    private int copy(String packet, StringWriter text) throws XMLStreamException {
        int start = packet.indexOf('<');
        if (start < 0
                || packet.contains("<!DOCTYPE")
                || packet.split("xmlns", MAX_NAMESPACES + 2).length > MAX_NAMESPACES + 1) {
            throw new XMLStreamException("not a plain packet");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
        int kept = copy(factory.createXMLStreamReader(new StringReader(repaired(packet.substring(start)))), out);
        out.close();
        return kept;
    }

    /** Copies the root element, and returns the number of properties kept. */
    private int copy(XMLStreamReader in, XMLStreamWriter out) throws XMLStreamException {
        int kept = 0;
        int depth = 0;
        QName open = new QName("");
        int descriptions = MAX_DEPTH; // The depth of rdf:RDF's children.
        while (in.hasNext()) {
            int event = in.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                boolean property = depth == descriptions + 1;
                if (depth == MAX_DEPTH) {
                    throw new XMLStreamException("too deep");
                } else if ((property && !keeps.test(in.getName())) || isRemoved(in.getName())) {
                    skipElement(in);
                    continue;
                }
                kept += (property ? 1 : 0) + copyStart(in, out, depth == descriptions);
                depth++;
                open = property ? in.getName() : open;
                if (in.getName().equals(new QName(RDF, "RDF"))) {
                    descriptions = Math.min(descriptions, depth);
                }
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                out.writeEndElement();
                if (--depth == 0) {
                    break;
                }
            } else if (in.isCharacters() && depth > descriptions + 1) {
                out.writeCharacters(values.apply(open, in.getText()));
            }
        }
        return kept;
    }

    private int copyStart(XMLStreamReader in, XMLStreamWriter out, boolean hasProperties) throws XMLStreamException {
        out.writeStartElement(
                in.getName().getPrefix(), in.getLocalName(), in.getName().getNamespaceURI());
        for (int i = 0; i < in.getNamespaceCount(); i++) {
            if (!isDroppedGainMapSchema(String.valueOf(in.getNamespaceURI(i)))) {
                out.writeNamespace(in.getNamespacePrefix(i), in.getNamespaceURI(i));
            }
        }
        int kept = 0;
        for (int i = 0; i < in.getAttributeCount(); i++) {
            QName name = in.getAttributeName(i);
            boolean property = hasProperties
                    && !name.getNamespaceURI().equals(RDF)
                    && !name.getNamespaceURI().isEmpty();
            if ((!property || keeps.test(name)) && !isRemoved(name)) {
                String text = in.getAttributeValue(i);
                String value = property ? values.apply(name, text) : text;
                out.writeAttribute(name.getPrefix(), name.getNamespaceURI(), name.getLocalPart(), value);
                kept += property ? 1 : 0;
            }
        }
        return kept;
    }

    private boolean isRemoved(QName name) {
        return removes.test(name) || isDroppedGainMapSchema(name.getNamespaceURI());
    }

    /** Skia reads only the first description that declares a gain map's namespaces, so even an unused declaration must go. */
    private boolean isDroppedGainMapSchema(String schema) {
        return (schema.startsWith(GAIN_MAP) || schema.startsWith(CONTAINER)) && !keeps.test(new QName(schema, ""));
    }

    private static String repaired(String packet) {
        return FORBIDDEN.matcher(packet).replaceAll(found -> switch (found.group()) {
            case "&" -> "&amp;";
            case "&nbsp;" -> "&#160;";
            default -> found.group().startsWith("<") ? "$0" : " ";
        });
    }

    private static void skipElement(XMLStreamReader in) throws XMLStreamException {
        for (int open = 1; open > 0; ) {
            int event = in.next();
            open += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        }
    }

    private static boolean staysTrue(QName name) {
        String schema = name.getNamespaceURI();
        if (schema.equals("http://ns.adobe.com/tiff/1.0/") || schema.equals("http://ns.adobe.com/xap/1.0/")) {
            return KEPT.contains(name.getLocalPart());
        }
        boolean common = schema.startsWith("http://ns.adobe.com/") || schema.startsWith("http://purl.org/dc/");
        return STALE_SCHEMAS.stream().noneMatch(schema::startsWith) && !(common && STALE.contains(name.getLocalPart()));
    }
}
