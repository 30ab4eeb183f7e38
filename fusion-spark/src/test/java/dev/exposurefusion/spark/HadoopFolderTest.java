package dev.exposurefusion.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.OpenBracket;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HadoopFolderTest {
    private static final Image PICTURE = Pictures.noise(1000, 1000, 3, SampleType.UINT8, 1);

    @TempDir
    Path folder;

    private HadoopFolder store;

    @BeforeEach
    void open() {
        Configuration configuration = new Configuration();
        configuration.set("fs.file.impl", MoodyFileSystem.class.getName());
        configuration.setBoolean("fs.file.impl.disable.cache", true);
        store = new HadoopFolder("file:" + folder, configuration);
        MoodyFileSystem.FAILURES_LEFT.set(0);
        MoodyFileSystem.BYTES_READ.set(0);
    }

    @Test
    void anAttemptThatDiesLeavesNothing() {
        assertThatThrownBy(() -> store.write("a.jpg", false, "run", out -> {
                    print("half", out);
                    throw new IllegalStateException("killed");
                }))
                .hasMessage("killed");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void twoAttemptsAtOnceLeaveOneWholeResultOverAnEmptyFile() throws IOException {
        Files.createFile(folder.resolve("12:00 a.jpg"));
        store.write("12:00 a.jpg", false, "run", slow -> {
            print("wh", slow);
            store.write("12:00 a.jpg", false, "run", fast -> print("whole", fast));
            return print("ole", slow);
        });
        assertThat(store.list()).containsOnlyKeys("12:00 a.jpg");
        assertThat(folder.resolve("12:00 a.jpg")).hasContent("whole");
    }

    @Test
    void onlyThisRunsLeftoversAreDeleted() throws IOException {
        Files.createFile(folder.resolve(".fusion-mine-1.part"));
        Files.createFile(folder.resolve(".fusion-other-1.part"));
        store.deleteParts("mine");
        assertThat(store.list()).containsOnlyKeys(".fusion-other-1.part");
    }

    @Test
    void aMissingFileIsNamed() {
        assertThatThrownBy(() -> store.source("gone.jpg").describe())
                .isInstanceOf(ImageFileException.class)
                .hasMessageContaining("gone.jpg");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.png", "a.tif", "a.jpg"})
    void headersAreReadWithoutThePicture(String name) throws IOException {
        ImageFiles.write(PICTURE, folder.resolve(name));
        assertThat(store.source(name).describe().width()).isEqualTo(1000);
        assertThat(MoodyFileSystem.BYTES_READ.get()).isPositive().isLessThan(Files.size(folder.resolve(name)) / 20);
    }

    @Test
    void aPassingErrorIsRetriedAndALastingOneReported() {
        MoodyFileSystem.FAILURES_LEFT.set(2);
        store.write("a.png", false, "run", HadoopFolderTest::encode);
        assertThat(store.list()).containsOnlyKeys("a.png");

        MoodyFileSystem.FAILURES_LEFT.set(2);
        try (OpenBracket bracket = OpenBracket.of(List.of(store.source("a.png")), ReadOptions.defaults())) {
            assertThat(bracket.read().get(0).hasSameSamples(PICTURE)).isTrue();
        }
        assertThat(MoodyFileSystem.FAILURES_LEFT).hasValueLessThan(0);

        MoodyFileSystem.FAILURES_LEFT.set(100);
        assertThatThrownBy(() -> store.write("b.png", false, "run", HadoopFolderTest::encode))
                .hasMessageContainingAll("b.png", "Connection reset");
        assertThat(store.list()).containsOnlyKeys("a.png");
    }

    private static OutputStream encode(OutputStream out) {
        ImageFiles.write(PICTURE, out, ImageFormat.PNG, WriteOptions.defaults());
        return out;
    }

    private static String print(String text, OutputStream out) {
        new PrintStream(out, true, StandardCharsets.UTF_8).print(text);
        return text;
    }
}
