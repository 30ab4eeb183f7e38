package dev.exposurefusion.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.io.ImageFileException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HadoopFolderTest {
    @TempDir
    Path folder;

    private HadoopFolder open() {
        return new HadoopFolder("file:" + folder, new Configuration());
    }

    @Test
    void anAttemptThatDiesLeavesNothing() {
        assertThatThrownBy(() -> open().write("a.jpg", out -> {
                    new PrintStream(out, true).print("half");
                    throw new IllegalStateException("killed");
                }))
                .hasMessage("killed");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void twoAttemptsAtOnceLeaveOneWholeResultOverAnEmptyFile() throws IOException {
        Files.createFile(folder.resolve("12:00 a.jpg"));
        open().write("12:00 a.jpg", slow -> {
            new PrintStream(slow, true).print("wh");
            open().write("12:00 a.jpg", fast -> new PrintStream(fast, true).print("whole"));
            new PrintStream(slow, true).print("ole");
        });
        assertThat(open().list()).containsOnlyKeys("12:00 a.jpg");
        assertThat(folder.resolve("12:00 a.jpg")).hasContent("whole");
    }

    @Test
    void aMissingFileIsNamed() {
        assertThatThrownBy(() -> open().read("gone.jpg", (in, name) -> name))
                .isInstanceOf(ImageFileException.class)
                .hasMessageContaining("gone.jpg");
    }
}
