package dev.exposurefusion.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.cli.demo.DemoBracket;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFiles;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The files that the command's tests work on, and the programs that they use. */
final class Cards {
    static final Path ROOT = Path.of(System.getProperty("fusion.root"));

    /** The demo's room at 300 x 200: dark, middle and bright. */
    static final List<Image> ROOM = DemoBracket.render(300, Execution.standard());

    private Cards() {}

    static Path program(String... names) {
        Optional<Path> found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(found.isPresent(), names[0] + " is not installed");
        return found.get();
    }

    /** Writes the frames as 1.png, 2.png and so on. */
    static List<Path> write(List<Image> frames, Path folder) throws IOException {
        Files.createDirectories(folder);
        List<Path> files = new ArrayList<>();
        for (Image frame : frames) {
            files.add(folder.resolve((files.size() + 1) + ".png"));
            ImageFiles.write(frame, files.get(files.size() - 1));
        }
        return files;
    }

    /** Adds EXIF with a shutter speed and a capture time, given in seconds after noon. */
    static Image shot(Image image, int second, int shutterDenominator) {
        ByteBuffer exif =
                ByteBuffer.allocate(84).put(new byte[] {'M', 'M', 0, 42}).putInt(8);
        exif.putShort((short) 1).putInt(0x87690004).putInt(1).putInt(26).putInt(0);
        exif.putShort((short) 2).putInt(0x829a0005).putInt(1).putInt(56);
        exif.putInt(0x90030002).putInt(20).putInt(64).putInt(0);
        exif.putInt(1).putInt(shutterDenominator);
        exif.put(String.format(Locale.ROOT, "2024:05:01 12:%02d:%02d", second / 60, second % 60)
                .getBytes(StandardCharsets.US_ASCII));
        return image.withMetadata(Metadata.none().withExif(exif.array()));
    }

    /** Writes a radiance map of the room as PFM. */
    static Path radianceMap(Path file) throws IOException {
        byte[] header = "PF\n300 200\n-1.0\n".getBytes(StandardCharsets.US_ASCII);
        ByteBuffer pfm = ByteBuffer.allocate(header.length + 300 * 200 * 12)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(header);
        for (int y = 199; y >= 0; y--) {
            for (int i = 0; i < 900; i++) {
                float dark = ROOM.get(0).sample(i % 3, i / 3, y);
                pfm.putFloat(100 * dark * dark + 0.01f);
            }
        }
        return Files.write(file, pfm.array());
    }

    static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }
}
