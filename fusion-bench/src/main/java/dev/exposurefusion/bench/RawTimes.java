package dev.exposurefusion.bench;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.fixtures.RawFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times a RAW bracket beside LibRaw alone, in processor seconds. Its frames are a real bracket, mosaiced and saved as DNG. */
final class RawTimes {
    private RawTimes() {}

    static void print(Path bracket) throws IOException {
        try (Scratch scratch = new Scratch()) {
            List<Path> files = new ArrayList<>();
            for (Image frame : Scenes.read(bracket).subList(0, 3)) {
                RawFiles camera =
                        new RawFiles(frame.width(), frame.height(), (c, x, y) -> Math.pow(frame.sample(c, x, y), 2));
                files.add(Files.write(scratch.file(files.size() + ".dng"), camera.shoot(1, files.size())));
            }
            List<String> fuse =
                    Scratch.words(System.getProperty("fusion.command"), "fuse", files, "-o", scratch.file("out.jpg"));
            Map<String, List<String>> commands = new LinkedHashMap<>();
            commands.put("`dcraw_emu` alone", Scratch.words("dcraw_emu", "-4", "-o", "0", "-T", files));
            commands.put("`fuse`", fuse);
            commands.put("`fuse --size 2048`", Scratch.words(fuse, "--size", "2048"));
            Map<String, Double> least = new LinkedHashMap<>();
            for (int round = 0; round < 3; round++) {
                commands.forEach((name, command) -> {
                    scratch.run(command, "");
                    least.merge(name, scratch.processorSeconds(), Math::min);
                });
            }
            Table.start("three RAW frames", "processor seconds", "over the decoder's");
            double decoder = least.values().iterator().next();
            least.forEach(
                    (name, seconds) -> Table.row(name, Table.number(seconds, 1), Table.number(seconds / decoder, 2)));
        }
    }
}
