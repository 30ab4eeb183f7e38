package dev.exposurefusion.io.internal.lenses;

import dev.exposurefusion.io.ImageFileException;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** An element of the Lensfun database: a mount, a camera, a lens or one of its measurements. It is copied, because a DOM is not thread-safe. */
record Entry(String tag, Map<String, String> attributes, String text, List<Entry> children) {
    /** The depth of a measurement below the root. */
    private static final int DEEPEST = 3;

    static Entry parse(byte[] file, String name) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            XMLStreamReader in = factory.createXMLStreamReader(new ByteArrayInputStream(file));
            while (!in.isStartElement()) {
                in.next();
            }
            return read(in, 0);
        } catch (XMLStreamException e) {
            throw new ImageFileException(
                    name,
                    "this file of the lens database is damaged: "
                            + String.valueOf(e.getMessage()).replace('\n', ' '),
                    e);
        }
    }

    Stream<Entry> all(String name) {
        return children.stream().filter(child -> child.tag.equals(name));
    }

    /** Returns the texts of the children with this tag, without their translations. */
    List<String> texts(String name) {
        return all(name)
                .filter(child -> !child.attributes.containsKey("lang"))
                .map(Entry::text)
                .toList();
    }

    String text(String name) {
        return texts(name).stream().findFirst().orElse("");
    }

    /** Returns an attribute's or a child's number. A ratio such as 4:3 is divided out. */
    double number(String name, double missing) {
        String text = attributes.getOrDefault(name, text(name));
        String[] parts = text.split(":", 2);
        return text.isEmpty()
                ? missing
                : Double.parseDouble(parts[0]) / (parts.length == 1 ? 1 : Double.parseDouble(parts[1]));
    }

    private static Entry read(XMLStreamReader in, int depth) throws XMLStreamException {
        if (depth > DEEPEST) {
            throw new XMLStreamException("its elements are nested too deeply");
        }
        String tag = in.getLocalName();
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < in.getAttributeCount(); i++) {
            attributes.put(in.getAttributeLocalName(i), in.getAttributeValue(i));
        }
        StringBuilder text = new StringBuilder();
        List<Entry> children = new ArrayList<>();
        while (in.next() != XMLStreamConstants.END_ELEMENT) {
            if (in.isStartElement()) {
                children.add(read(in, depth + 1));
            } else if (in.isCharacters()) {
                text.append(in.getText());
            }
        }
        return new Entry(tag, attributes, text.toString().strip(), children);
    }
}
