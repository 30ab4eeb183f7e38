import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.w3c.dom.Node;

/**
 * Fails on the incompatible changes to what a release's manual or examples name, unless they are announced.
 * Arguments: the release's sources, a file of announced names, and japicmp's XML reports.
 */
class BrokenPromises {
    /** japicmp lets a field pass that is no longer public. A change in a superclass is reported there too. */
    private static final String BREAKS = """
            //compatibilityChange[@binaryCompatible='false' or @sourceCompatible='false']
                [not(contains(@type, '_IN_SUPERCLASS'))]
            | //field/modifiers/modifier[@oldValue='PUBLIC' or @oldValue='PROTECTED']
                [@changeStatus='MODIFIED' and @newValue!='PUBLIC']""";

    private static final String MEMBER = "ancestor::*[self::method or self::field or self::constructor]";

    public static void main(String[] args) throws Exception {
        Set<String> named = namesIn(Path.of(args[0]));
        Set<String> broken = new TreeSet<>();
        for (String report : List.of(args).subList(2, args.length)) {
            broken.addAll(breaks(new File(report), named));
        }
        broken.removeAll(Files.readAllLines(Path.of(args[1])));
        broken.forEach(name -> System.err.println("`" + name + "` is broken, and CHANGELOG.md does not say so."));
        System.exit(broken.isEmpty() ? 0 : 1);
    }

    private static Set<String> breaks(File file, Set<String> named) throws Exception {
        Node report = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file);
        XPath query = XPathFactory.newInstance().newXPath();
        Set<String> broken = new HashSet<>();
        for (Node change : query.evaluateExpression(BREAKS, report, XPathNodes.class)) {
            String type = query.evaluate("ancestor::class/@fullyQualifiedName", change)
                    .replaceAll(".*\\.", "")
                    .replace('$', '.');
            String member = query.evaluateExpression("boolean(ancestor::constructor)", change, Boolean.class)
                    ? "new " + type.replaceAll(".*\\.", "")
                    : query.evaluate(MEMBER + "/@name", change);
            // A new abstract method breaks every plugin, though no manual can have named it.
            boolean added = query.evaluate(MEMBER + "/@changeStatus", change).equals("NEW");
            boolean whole = member.isEmpty()
                    || query.evaluate("ancestor::class/@changeStatus", change).equals("REMOVED");
            String name = whole ? type : member.startsWith("new ") ? member : type + "." + member;
            if (named.containsAll(List.of(type.split("\\."))) && (whole || added || named.contains(member))) {
                broken.add(name);
            }
        }
        return broken;
    }

    /** Returns the words of the manual's code spans and blocks and of the examples' code, and each "new Type". */
    private static Set<String> namesIn(Path release) throws IOException {
        StringBuilder code = new StringBuilder();
        for (String part : List.of("README.md", "docs", "fusion-examples/src")) {
            try (Stream<Path> files = Files.walk(release.resolve(part))) {
                for (Path file : files.toList()) {
                    if (file.toString().endsWith(".md")) {
                        code.append(matches("(?s)```.*?```|`[^`]*`", Files.readString(file)));
                    } else if (file.toString().endsWith(".java")) {
                        code.append(Files.readString(file).replaceAll("(?s)/\\*.*?\\*/|//[^\n]*", " "));
                    }
                }
            }
        }
        Set<String> names = new HashSet<>(matches("\\w+", code));
        matches("new [\\w.]+", code).forEach(call -> names.add(call.replaceAll("[\\w.]+\\.", "")));
        return names;
    }

    private static List<String> matches(String pattern, CharSequence text) {
        return Pattern.compile(pattern).matcher(text).results().map(found -> found.group()).toList();
    }
}
