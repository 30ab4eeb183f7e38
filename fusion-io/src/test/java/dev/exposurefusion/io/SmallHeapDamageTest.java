package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.core.Execution;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.RawFiles;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Cuts and changes files of every format, converted ones too, in a JVM with little memory . */
class SmallHeapDamageTest {
    @Test
    @Timeout(300)
    void eachGivesAPictureOrOurError(@TempDir Path folder) throws Exception {
        Outside.require("dcraw_emu");
        Path files = Files.createDirectory(folder.resolve("files"));
        for (Map.Entry<String, byte[]> file : DamageProperties.FILES.entrySet()) {
            Files.write(files.resolve(file.getKey()), file.getValue());
        }
        Files.write(files.resolve("bayer.dng"), new RawFiles(24, 24, (c, x, y) -> 0.3).shoot(1, 0));
        for (String command : List.of(
                "heif-enc labelled.jpg -o a.heic",
                "avifenc -s 10 labelled.jpg a.avif",
                "cjxl --quiet labelled.jpg a.jxl",
                "convert labelled.png -compress zstd zstd.tif")) {
            Outside.run(files, command);
        }
        Process process = Outside.java("-Xmx48m", Reader.class, files).start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEmpty();
        assertThat(process.waitFor()).isZero();
    }

    static final class Reader {
        public static void main(String[] arguments) throws IOException {
            ReadOptions options = ReadOptions.defaults()
                    .withConverters(true)
                    .withMaxPixels(1_000_000)
                    .withExecution(Execution.standard().threads(1));
            for (File file : new File(arguments[0]).listFiles()) {
                byte[] whole = Files.readAllBytes(file.toPath());
                boolean converted = ImageFiles.describe(file.toPath()).format().needsConverter();
                SplittableRandom random = new SplittableRandom(file.getName().hashCode());
                for (int i = 0; i < 200; i++) {
                    byte[] damaged = i % 4 == 0
                            ? Arrays.copyOf(whole, random.nextInt(whole.length))
                            : DamageProperties.mutate(whole, random);
                    // All headers are read, and every fifth file starts a program.
                    try (OpenBracket bracket =
                            OpenBracket.of(List.of(ImageSource.of(damaged, file.getName())), options)) {
                        if (!converted || i % 5 == 0) {
                            bracket.read();
                        }
                    } catch (ImageFileException e) {
                        if (e.getCause() instanceof RuntimeException) {
                            System.out.println(i + ": " + e);
                        }
                    } catch (RuntimeException e) {
                        System.out.println(file.getName() + " " + i + ": " + e);
                    }
                }
            }
        }
    }
}
