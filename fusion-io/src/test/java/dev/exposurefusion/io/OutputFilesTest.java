package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
    @TempDir
    Path folder;

    private Path old;

    @BeforeEach
    void writeAnOldFile() throws IOException {
        old = Files.writeString(folder.resolve("old.jpg"), "old");
    }

    private void assertNothingChanged() {
        assertThat(old).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("old.jpg");
    }

    @Test
    void aFullDiskLeavesTheOldFileAndNoLitter() {
        assertThatThrownBy(() -> OutputFiles.write(old, out -> {
                    out.write(new byte[200_000]);
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(ImageFileException.class)
                .hasMessage(old + ": cannot be written: No space left on device");
        assertNothingChanged();
    }

    @Test
    void aPictureThatTheFormatCannotHoldLeavesTheOldFile() {
        assertThatThrownBy(() -> ImageFiles.write(Pictures.scene(70_000, 1), old))
                .hasMessageContaining("JPEG cannot hold")
                .hasMessageEndingWith("a side; write a .png or .tif file");
        assertNothingChanged();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSignalLeavesTheOldFileAndNoLitter() throws Exception {
        Process process = Outside.java("-Xmx32m", SlowWriter.class, old).start();
        assertThat(process.getInputStream().read()).isEqualTo('!');
        assertThat(folder.toFile().list()).hasSize(2);
        process.toHandle().destroy();
        process.waitFor();
        assertNothingChanged();
    }

    @Test
    void aShutdownHookCanWriteOrWaitForAWrite() throws Exception {
        assertThat(Outside.java("-Xmx32m", GracefulServer.class, folder).start().waitFor())
                .isZero();
        assertThat(old).hasContent("finished late");
        assertThat(folder.resolve("from-hook")).hasContent("hook");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void badOutputsAreFoundBeforeTheWork() {
        WriteOptions options = WriteOptions.defaults();
        assertThat(ImageFiles.checkOutput(folder.resolve("a.TIFF"), options, List.of(old)))
                .isEqualTo(ImageFormat.TIFF);
        assertThatThrownBy(() -> ImageFiles.checkOutput(folder.resolve("a.webp"), options, List.of()))
                .isInstanceOf(ConfigurationException.class);
        assertThatThrownBy(() -> ImageFiles.checkOutput(old, options.withDepth(SampleType.UINT16), List.of()))
                .hasMessageContaining("16 bits");
        assertThatThrownBy(() -> ImageFiles.checkOutput(folder.resolve("no/a.png"), options, List.of()))
                .hasMessageContaining("does not exist");
        assertThatThrownBy(() -> ImageFiles.checkOutput(folder, options, List.of()))
                .hasMessageContaining("it is a folder");
        assertNothingChanged();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anInputIsRefusedByAnyName() throws IOException {
        for (Path output : List.of(
                old,
                Files.createLink(folder.resolve("hard.jpg"), old),
                Files.createSymbolicLink(folder.resolve("soft.jpg"), old),
                Files.createSymbolicLink(folder.resolve("here"), folder).resolve("old.jpg"))) {
            assertThatThrownBy(() -> OutputFiles.check(output, List.of(old)))
                    .hasMessageContaining("would replace the input");
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void linksAndPermissionsAreKept() throws IOException {
        Files.setPosixFilePermissions(old, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), old.getFileName());
        OutputFiles.write(link, new byte[] {'n'});
        assertThat(link).isSymbolicLink();
        assertThat(old).hasContent("n");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(old)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void aFileAndAStreamGetTheSameBytes() {
        Image image = Pictures.scene(400, 500).withMetadata(MetadataTest.camera());
        for (String name : List.of("a.jpg", "a.png", "a.tif")) {
            ImageFiles.write(image, folder.resolve(name));
            assertThat(folder.resolve(name)).hasBinaryContent(Encodings.encode(image, ImageFormat.forOutput(name)));
        }
    }

    static final class SlowWriter {
        public static void main(String[] arguments) {
            OutputFiles.write(Path.of(arguments[0]), out -> {
                out.write(new byte[200_000]);
                System.out.print('!');
                System.out.flush();
                out.write(System.in.read());
            });
        }
    }

    static final class GracefulServer {
        public static void main(String[] arguments) {
            Path folder = Path.of(arguments[0]);
            CompletableFuture<Void> begun = new CompletableFuture<>();
            CompletableFuture<Void> stopping = new CompletableFuture<>();
            CompletableFuture<Void> request =
                    CompletableFuture.runAsync(() -> OutputFiles.write(folder.resolve("old.jpg"), out -> {
                        begun.complete(null);
                        stopping.join();
                        out.write("finished late".getBytes(StandardCharsets.UTF_8));
                    }));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                try {
                    OutputFiles.write(folder.resolve("from-hook"), "hook".getBytes(StandardCharsets.UTF_8));
                } finally {
                    stopping.complete(null);
                }
                request.join();
            }));
            begun.join();
            System.exit(0);
        }
    }
}
