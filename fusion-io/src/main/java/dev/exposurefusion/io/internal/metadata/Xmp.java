package dev.exposurefusion.io.internal.metadata;

import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;

/**
 * Keeps the XMP properties that say who, what, when and where. The rest would mislead: develop settings would be applied
 * a second time, and thumbnails, gain maps and depth maps describe the source.
 */
final class Xmp {
    private static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    private static final int DEEPEST = 64;

    private static final Set<String> KEPT_SCHEMAS = Set.of(
            "http://purl.org/dc/elements/1.1/",
            "http://ns.adobe.com/xap/1.0/rights/",
            "http://ns.adobe.com/photoshop/1.0/",
            "http://ns.adobe.com/exif/1.0/",
            "http://ns.adobe.com/exif/1.0/aux/",
            "http://cipa.jp/exif/1.0/",
            "http://ns.adobe.com/lightroom/1.0/",
            "http://iptc.org/std/Iptc4xmpCore/1.0/xmlns/",
            "http://iptc.org/std/Iptc4xmpExt/2008-02-29/",
            "http://ns.useplus.org/ldf/xmp/1.0/",
            "http://creativecommons.org/ns#");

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
            "ImageRegion",
            "TextLayers",
            "CameraProfiles");

    /** From the TIFF and basic schemas, which are otherwise about the file. */
    private static final Set<String> KEPT =
            Set.of("Make", "Model", "Artist", "Copyright", "ImageDescription", "CreateDate", "Rating", "Label");

    private Xmp() {}

    /** Returns a packet in UTF-8, or no bytes if nothing is kept or the source is not well formed. */
    static byte[] lasting(String packet) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        StringWriter text = new StringWriter();
        text.write("<?xpacket begin=\"\uFEFF\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>");
        try {
            int start = packet.indexOf('<');
            if (start < 0 || packet.contains("<!DOCTYPE")) {
                return new byte[0];
            }
            XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            if (copy(factory.createXMLStreamReader(new StringReader(packet.substring(start))), out) == 0) {
                return new byte[0];
            }
            out.close();
        } catch (XMLStreamException e) {
            return new byte[0];
        }
        text.write("<?xpacket end=\"w\"?>");
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    /** Copies the root element, and returns the number of properties kept. */
    private static int copy(XMLStreamReader in, XMLStreamWriter out) throws XMLStreamException {
        int kept = 0;
        int depth = 0;
        int descriptions = DEEPEST; // The depth of rdf:RDF's children.
        while (in.hasNext()) {
            int event = in.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                boolean property = depth == descriptions + 1;
                if (depth == DEEPEST) {
                    return 0;
                } else if (property && !lasts(in.getName())) {
                    skipElement(in);
                    continue;
                }
                kept += (property ? 1 : 0) + copyStart(in, out, depth == descriptions);
                depth++;
                if (in.getName().equals(new QName(RDF, "RDF"))) {
                    descriptions = Math.min(descriptions, depth);
                }
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                out.writeEndElement();
                if (--depth == 0) {
                    break;
                }
            } else if (in.isCharacters() && depth > descriptions + 1) {
                out.writeCharacters(in.getText());
            }
        }
        return kept;
    }

    private static int copyStart(XMLStreamReader in, XMLStreamWriter out, boolean hasProperties)
            throws XMLStreamException {
        out.writeStartElement(
                in.getName().getPrefix(), in.getLocalName(), in.getName().getNamespaceURI());
        for (int i = 0; i < in.getNamespaceCount(); i++) {
            out.writeNamespace(in.getNamespacePrefix(i), in.getNamespaceURI(i));
        }
        int kept = 0;
        for (int i = 0; i < in.getAttributeCount(); i++) {
            QName name = in.getAttributeName(i);
            if (!hasProperties || name.getNamespaceURI().equals(RDF) || lasts(name)) {
                out.writeAttribute(
                        name.getPrefix(), name.getNamespaceURI(), name.getLocalPart(), in.getAttributeValue(i));
                kept += hasProperties && lasts(name) ? 1 : 0;
            }
        }
        return kept;
    }

    private static void skipElement(XMLStreamReader in) throws XMLStreamException {
        for (int open = 1; open > 0; ) {
            int event = in.next();
            open += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        }
    }

    private static boolean lasts(QName name) {
        String schema = name.getNamespaceURI();
        if (schema.equals("http://ns.adobe.com/tiff/1.0/") || schema.equals("http://ns.adobe.com/xap/1.0/")) {
            return KEPT.contains(name.getLocalPart());
        }
        return KEPT_SCHEMAS.contains(schema) && !STALE.contains(name.getLocalPart());
    }
}
