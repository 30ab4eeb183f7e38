package dev.exposurefusion.editor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.fixtures.Outside;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

class ShellProperties {
    @Property(seed = "25")
    void aShellReadsEachWordAsItWas(
            @ForAll @Size(min = 1, max = 6)
                    List<
                                    @StringLength(max = 8)
                                    @Chars({
                                        'a', '=', '-', ',', ' ', '\n', '\'', '"', '\\', '$', '`', '*', '?', '~', '#',
                                        '!', ';', '&', '(', ')', '{', '}', '['
                                    })
                                    String>
                            words)
            throws Exception {
        byte[] printed = Outside.run(Path.of("."), List.of("sh", "-c", "printf '%s/' " + Shell.POSIX.line(words)));
        assertThat(new String(printed, UTF_8)).isEqualTo(String.join("/", words) + "/");
    }

    @Example
    void plainWordsStayPlain() {
        List<String> words = List.of("-p", "tint=-0.5", "--take", "2:1,2,3,4", "/a/b.jpg");
        assertThat(Shell.POSIX.line(words)).isEqualTo(String.join(" ", words));
    }

    @Example
    void theCommandPromptExpandsNothing() {
        assertThat(Shell.COMMAND_PROMPT.line(List.of("-o", "C:\\a.jpg", "C:\\b & %c%.jpg")))
                .isEqualTo("-o C:\\a.jpg \"C:\\b & \"^%\"c\"^%\".jpg\"");
    }
}
