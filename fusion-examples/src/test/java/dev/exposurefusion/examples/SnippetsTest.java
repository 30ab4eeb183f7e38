package dev.exposurefusion.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The Java in the guides is compiled and run, because it is taken from this module. */
class SnippetsTest {
    private static final Path ROOT = Path.of(System.getProperty("fusion.root"));
    private static final Pattern JAVA_BLOCK = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);
    private static final Set<Path> PAGES = Stream.of(
                    "README.md", "docs/getting-started.md", "docs/server.md", "docs/plugins.md", "docs/migrating.md")
            .map(ROOT::resolve)
            .collect(Collectors.toSet());

    /** Indentation may differ, and a blank line in a snippet may stand for lines that it leaves out. */
    @Test
    void everyParagraphOfJavaIsInAnExample() throws IOException {
        List<String> sources = new ArrayList<>();
        try (Stream<Path> files = Files.walk(ROOT.resolve("fusion-examples/src"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".java")).toList()) {
                sources.add(flushLeft(Files.readString(file)));
            }
        }
        try (Stream<Path> files = Files.walk(ROOT, 2)) {
            List<Path> pages = files.filter(PAGES::contains).toList();
            assertThat(pages).hasSizeGreaterThanOrEqualTo(3);
            for (Path page : pages) {
                List<String> paragraphs = JAVA_BLOCK
                        .matcher(Files.readString(page))
                        .results()
                        .flatMap(block -> Stream.of(block.group(1).split("\\R\\s*\\R")))
                        .map(SnippetsTest::flushLeft)
                        .toList();
                assertThat(paragraphs).as("the Java in %s", page).isNotEmpty();
                assertThat(paragraphs)
                        .as("the Java in %s that is in no example", page)
                        .filteredOn(paragraph -> sources.stream().noneMatch(source -> source.contains(paragraph)))
                        .isEmpty();
            }
        }
    }

    private static String flushLeft(String code) {
        return code.lines().map(String::strip).collect(Collectors.joining("\n", "\n", "\n"));
    }
}
