package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.Metadata;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.namespace.QName;

/**
 * What a photographer has recorded about a picture in XMP: keywords, rating, label, title, caption and credits. Immutable.
 *
 * @param values by property; a list has several
 */
public record Catalogue(Map<QName, List<String>> values) {
    private static final String DUBLIN_CORE = "http://purl.org/dc/elements/1.1/";
    private static final String BASIC = "http://ns.adobe.com/xap/1.0/";
    private static final QName KEYWORDS = new QName(DUBLIN_CORE, "subject", "dc");

    /** The properties, each with the kind of list that holds its values, or "" if it has one value. */
    private static final Map<QName, String> KINDS = Map.of(
            KEYWORDS,
            "Bag",
            new QName("http://ns.adobe.com/lightroom/1.0/", "hierarchicalSubject", "lr"),
            "Bag",
            new QName(DUBLIN_CORE, "creator", "dc"),
            "Seq",
            new QName(DUBLIN_CORE, "title", "dc"),
            "Alt",
            new QName(DUBLIN_CORE, "description", "dc"),
            "Alt",
            new QName(DUBLIN_CORE, "rights", "dc"),
            "Alt",
            new QName(BASIC, "Rating", "xmp"),
            "",
            new QName(BASIC, "Label", "xmp"),
            "");

    static final Catalogue EMPTY = new Catalogue(Map.of());

    static Catalogue ofKeywords(List<String> keywords) {
        return keywords.isEmpty() ? EMPTY : new Catalogue(Map.of(KEYWORDS, keywords));
    }

    /** A packet that is not well formed gives none. */
    static Catalogue inXmp(String packet) {
        Map<QName, List<String>> found = new HashMap<>();
        String whole = packet.isEmpty()
                ? null
                : Xmp.edited(packet, KINDS::containsKey, (name, text) -> {
                    if (!text.isBlank()) {
                        found.computeIfAbsent(name, absent -> new ArrayList<>()).add(text.strip());
                    }
                    return text;
                });
        return whole == null ? EMPTY : new Catalogue(found);
    }

    /**
     * Photographers often catalogue only one frame of a bracket. So each frame gets the keywords of all, and any other value that it
     * lacks. A rating of 0 counts as none, and one frame's rejection is not passed on.
     */
    public static List<Metadata> pooled(List<Metadata> frames) {
        List<String> packets =
                frames.stream().map(frame -> frame.xmp().orElse("")).toList();
        if (packets.stream().distinct().count() == 1) {
            return frames;
        }
        List<Catalogue> all = packets.stream().map(Catalogue::inXmp).toList();
        return IntStream.range(0, frames.size())
                .mapToObj(i -> {
                    Map<QName, List<String>> pooled = new HashMap<>(all.get(i).values);
                    all.forEach(other -> other.values.forEach((name, values) -> {
                        if (!isUnrated(values)) {
                            pooled.merge(
                                    name,
                                    values,
                                    (own, more) -> Objects.equals(KINDS.get(name), "Bag")
                                            ? Stream.concat(own.stream(), more.stream())
                                                    .distinct()
                                                    .toList()
                                            : isUnrated(own) ? more : own);
                        }
                    }));
                    return pooled.equals(all.get(i).values)
                            ? frames.get(i)
                            : frames.get(i).withXmp(new Catalogue(pooled).replacingIn(packets.get(i)));
                })
                .toList();
    }

    /** Returns these values, and the other's for the properties that this one lacks. */
    Catalogue over(Catalogue other) {
        Map<QName, List<String>> both = new HashMap<>(other.values);
        both.putAll(values);
        return new Catalogue(both);
    }

    Catalogue without(Catalogue other) {
        Map<QName, List<String>> rest = new HashMap<>(values);
        rest.keySet().removeAll(other.values.keySet());
        return new Catalogue(rest);
    }

    /** Returns a packet, which may be empty, with these values in place of its own. */
    String replacingIn(String packet) {
        if (values.isEmpty()) {
            return packet;
        }
        String rest = packet.isEmpty() ? null : Xmp.filtered(packet, name -> !values.containsKey(name));
        String elements = KINDS.keySet().stream()
                .filter(values::containsKey)
                .sorted(Comparator.comparing(QName::getLocalPart))
                .map(this::element)
                .collect(Collectors.joining());
        byte[] given = Objects.requireNonNullElse(rest, "").getBytes(StandardCharsets.UTF_8);
        return new String(Xmp.withDescription(given, "", elements), StandardCharsets.UTF_8);
    }

    private String element(QName name) {
        String kind = KINDS.getOrDefault(name, "");
        List<String> texts = values.getOrDefault(name, List.of()).stream()
                .map(text -> text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))
                .toList();
        String items = kind.equals("Alt")
                ? "<rdf:li xml:lang=\"x-default\">" + texts.get(0) + "</rdf:li>"
                : texts.stream().map(text -> "<rdf:li>" + text + "</rdf:li>").collect(Collectors.joining());
        String tag = name.getPrefix() + ":" + name.getLocalPart();
        return "<" + tag + " xmlns:" + name.getPrefix() + "=\"" + name.getNamespaceURI() + "\">"
                + (kind.isEmpty() ? texts.get(0) : "<rdf:" + kind + ">" + items + "</rdf:" + kind + ">") + "</" + tag
                + ">";
    }

    private static boolean isUnrated(List<String> values) {
        return values.equals(List.of("0")) || values.equals(List.of("-1"));
    }
}
