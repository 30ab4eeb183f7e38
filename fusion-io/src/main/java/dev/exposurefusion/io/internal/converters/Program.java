package dev.exposurefusion.io.internal.converters;

import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.BadFileException;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The programs that convert files, and the Debian packages that have them. */
public enum Program {
    DCRAW("dcraw_emu", "libraw-bin"),
    RAW_IDENTIFY("raw-identify", "libraw-bin"),
    HEIF("heif-convert", "libheif-examples"),
    AVIF("avifdec", "libavif-bin"),
    JPEG_XL("djxl", "libjxl-tools");

    private final String command;
    private final String debianPackage;

    Program(String command, String debianPackage) {
        this.command = command;
        this.debianPackage = debianPackage;
    }

    /** Looks on the PATH. Its relative entries are passed over, since they could name a folder of a stranger's files. */
    public static Optional<Path> find(String command) {
        for (String folder :
                Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1)) {
            for (String ending : List.of("", ".exe")) {
                File file = new File(folder, command + ending);
                if (!folder.isEmpty() && file.isAbsolute() && file.isFile() && file.canExecute()) {
                    return Optional.of(file.toPath());
                }
            }
        }
        return Optional.empty();
    }

    String command() {
        return command;
    }

    /** {@code byHand} is the arguments with which a user could convert the file. */
    void checkAllowed(ReadOptions options, String files, String byHand) throws BadFileException {
        if (!options.converters().orElse(false)) {
            throw new BadFileException(files
                    + " are read by starting another program; allow that with ReadOptions.withConverters(true), or convert it first, for example with: "
                    + command + " " + byHand);
        }
        locate();
    }

    Path locate() throws BadFileException {
        // Later versions of libheif renamed their program.
        return find(command)
                .or(() -> this == HEIF ? find("heif-dec") : Optional.empty())
                .orElseThrow(() -> new BadFileException(
                        "reading it takes the program " + command + ", which is not on the PATH; install the package "
                                + debianPackage + " (its name on Debian and Ubuntu)"));
    }
}
