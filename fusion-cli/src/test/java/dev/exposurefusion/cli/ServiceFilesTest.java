package dev.exposurefusion.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A plugin registered in only one of the two places would vanish on the class path, or on the module path. */
class ServiceFilesTest {
    @Test
    void everyModuleDeclaresWhatItsServiceFilesList() throws IOException {
        int registered = 0;
        for (String module : Cards.names(Cards.ROOT)) {
            Path main = Cards.ROOT.resolve(module).resolve("src/main");
            if (Files.exists(main.resolve("java/module-info.java"))) {
                List<String> listed = listed(main.resolve("resources/META-INF/services"));
                assertThat(declared(Files.readString(main.resolve("java/module-info.java"))))
                        .as(module)
                        .containsExactlyInAnyOrderElementsOf(listed);
                registered += listed.size();
            }
        }
        assertThat(registered).isGreaterThan(10);
    }

    private static List<String> listed(Path services) throws IOException {
        List<String> listed = new ArrayList<>();
        for (String service : Files.isDirectory(services) ? Cards.names(services) : List.<String>of()) {
            for (String line : Files.readAllLines(services.resolve(service))) {
                String provider = line.replaceFirst("#.*", "").strip();
                if (!provider.isEmpty()) {
                    listed.add(service + " " + provider);
                }
            }
        }
        return listed;
    }

    /** Reads the source, since not every module is compiled by the time this runs. */
    private static List<String> declared(String moduleInfo) {
        String code = moduleInfo.replaceAll("(?s)/\\*.*?\\*/|//[^\n]*", "");
        Map<String, String> imports = new HashMap<>();
        matches("import\\s+([\\w.]+\\.(\\w+));", code).forEach(match -> imports.put(match.group(2), match.group(1)));
        List<String> declared = new ArrayList<>();
        for (MatchResult clause : matches("provides\\s+([\\w.]+)\\s+with([^;]+);", code)) {
            for (MatchResult provider : matches("[\\w.]+", clause.group(2))) {
                declared.add(imports.getOrDefault(clause.group(1), clause.group(1)) + " "
                        + imports.getOrDefault(provider.group(), provider.group()));
            }
        }
        return declared;
    }

    private static List<MatchResult> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().toList();
    }
}
