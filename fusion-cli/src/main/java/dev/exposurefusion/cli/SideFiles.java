package dev.exposurefusion.cli;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.OutputFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The texts that a command writes beside its pictures. Before the work starts, none may stand to replace anything of the job's. */
final class SideFiles {
    private static final String STANDARD_OUTPUT = "-";

    private final Arguments arguments;

    SideFiles(Arguments arguments, List<Path> results, List<Path> inputs) {
        this.arguments = arguments;
        if (isPrinted(Option.SAVE_SETTINGS)) {
            throw arguments.wrongValue(Option.SAVE_SETTINGS, "a file");
        }
        Map<Path, String> taken = new HashMap<>();
        results.forEach(result -> taken.put(destination(result), "the result"));
        for (Option option : List.of(Option.REPORT, Option.SAVE_SETTINGS)) {
            file(option).ifPresent(file -> {
                // Saved settings may be replaced by their own new form, but a picture that gave them may not.
                Optional<Path> saved = arguments
                        .path(Option.SETTINGS)
                        .filter(source -> option.equals(Option.REPORT) || isPicture(source));
                OutputFiles.check(
                        file, Stream.concat(inputs.stream(), saved.stream()).toList());
                String other = taken.put(destination(file), "the file of " + option.longName());
                if (other != null) {
                    throw new ConfigurationException(file + ": " + option.longName() + " would replace " + other
                            + "; choose another name for it");
                }
            });
        }
    }

    void write(Option option, Supplier<String> text) {
        file(option).ifPresent(file -> OutputFiles.write(file, text.get().getBytes(StandardCharsets.UTF_8)));
    }

    boolean printsReport() {
        return isPrinted(Option.REPORT);
    }

    private boolean isPrinted(Option option) {
        return arguments.all(option).contains(STANDARD_OUTPUT);
    }

    private Optional<Path> file(Option option) {
        return isPrinted(option) ? Optional.empty() : arguments.path(option);
    }

    private static boolean isPicture(Path file) {
        return !ImageFiles.selectPictures(List.of(String.valueOf(file.getFileName())))
                .isEmpty();
    }

    /** Returns where an output really lies, though it may not exist yet. */
    private static Path destination(Path file) {
        Path absolute = file.toAbsolutePath();
        try {
            return Files.exists(absolute)
                    ? absolute.toRealPath()
                    : Objects.requireNonNull(absolute.getParent()).toRealPath().resolve(absolute.getFileName());
        } catch (IOException e) {
            return absolute.normalize();
        }
    }
}
