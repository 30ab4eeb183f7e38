package dev.exposurefusion.io.internal.converters;

import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.files.SearchPath;
import java.nio.file.Path;
import java.util.Optional;

/** The programs that convert files, and the Debian packages that have them. */
enum Converter {
    DCRAW("dcraw_emu", "libraw-bin"),
    RAW_IDENTIFY("raw-identify", "libraw-bin"),
    HEIF("heif-convert", "libheif-examples"),
    AVIF("avifdec", "libavif-bin"),
    JPEG_XL("djxl", "libjxl-tools");

    final String command;
    private final String debianPackage;

    Converter(String command, String debianPackage) {
        this.command = command;
        this.debianPackage = debianPackage;
    }

    /** Throws if converters are not allowed or this one is missing. {@code byHand} is the arguments for converting the file by hand. */
    void checkAllowed(ReadOptions options, String files, String byHand) throws BadFileException {
        if (!options.converters().orElse(false)) {
            String problem = files + " are read by starting another program, which is not allowed here";
            throw BadFileException.refused(problem + "; convert it first, for example with: " + command + " " + byHand)
                    .advising("ReadOptions.withConverters(true) allows it.");
        }
        locate();
    }

    Path locate() throws BadFileException {
        // Later versions of libheif renamed their program.
        return SearchPath.find(command)
                .or(() -> this == HEIF ? SearchPath.find("heif-dec") : Optional.empty())
                .orElseThrow(() -> BadFileException.refused(
                        "reading it takes the program " + command + ", which is not on the PATH; install the package "
                                + debianPackage + " (its name on Debian and Ubuntu)"));
    }
}
