package dev.exposurefusion.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Part;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.singleimage.ToneMapping;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Keeps the tables of docs/methods.md true. With {@code -Dfusion.updateDocs} it writes them. */
class MethodsPageTest {
    private static final Pattern TABLE =
            Pattern.compile("(<!-- generated: ([a-z -]+) -->\n).*?(<!-- end -->)", Pattern.DOTALL);
    private static final Set<String> COMMON = Set.of("stretch", "black", "white");

    private final Path page = Path.of(System.getProperty("fusion.root", ".."), "docs", "methods.md");

    @Test
    void tablesMatchTheDeclarations() throws IOException {
        String written = Files.readString(page);
        String due = TABLE.matcher(written)
                .replaceAll(found -> Matcher.quoteReplacement(found.group(1) + table(found.group(2)) + found.group(3)));
        if (System.getProperty("fusion.updateDocs") != null) {
            Files.writeString(page, due);
        }
        assertThat(Files.readString(page))
                .as("to write the tables: mvn -Dquick -pl fusion-testkit -am test -Dtest=MethodsPageTest"
                        + " -Dsurefire.failIfNoSpecifiedTests=false -Dfusion.updateDocs")
                .isEqualTo(due);
    }

    @Test
    void everyMethodHasItsTable() throws IOException {
        String written = Files.readString(page);
        for (FusionMethod method : Plugins.standard().all(FusionMethod.class)) {
            // The default method has a page of its own.
            assertThat(written)
                    .containsAnyOf("<!-- generated: " + method.name() + " -->", "(" + method.name() + ".md)");
        }
    }

    private static String table(String subject) {
        return switch (subject) {
            case "parts" -> parts();
            case "common" -> parameters(Fusion.method("mertens"), parameter -> COMMON.contains(parameter.name()));
            case "tone mapping" ->
                parameters(ToneMapping.standard(), parameter -> parameter.name().equals("step"));
            default ->
                parameters(
                        Fusion.method(subject),
                        parameter -> !COMMON.contains(parameter.name())
                                || parameter.defaultValue().equals(true));
        };
    }

    private static String parameters(Fusion fusion, Predicate<Parameter<?>> shown) {
        return fusion.parameters().stream()
                .filter(shown)
                .map(parameter -> row(
                        code(parameter.name()),
                        Parameter.format(parameter.defaultValue()),
                        parameter.range(),
                        parameter.help()))
                .collect(Collectors.joining(
                        "", row("parameter", "default", "range", "effect") + "|---|---|---|---|\n", ""));
    }

    private static String parts() {
        StringBuilder table =
                new StringBuilder(row("kind", "name", "what it does", "parameters") + "|---|---|---|---|\n");
        List<Class<? extends Part>> kinds =
                List.of(Remapper.class, WeightMetric.class, Blender.class, Pyramid.class, Finisher.class);
        for (Class<? extends Part> kind : kinds) {
            for (Part part : Plugins.standard().all(kind)) {
                String parameters = part.parameters().stream()
                        .map(parameter -> code(parameter.name()))
                        .collect(Collectors.joining(", "));
                table.append(row(kind.getSimpleName(), code(part.name()), part.description(), parameters));
            }
        }
        return table.toString();
    }

    private static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }

    private static String code(String text) {
        return "`" + text + "`";
    }
}
