package dev.exposurefusion.cli;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException.Caller;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.io.OutputFiles;
import dev.exposurefusion.pipeline.Report;
import dev.exposurefusion.pipeline.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The texts that a command writes beside its pictures. Before the work starts, they are checked, so that none replaces a file that must be kept. */
final class SideFiles {
    private static final String STANDARD_OUTPUT = "-";

    private static final int LONGEST_TEXT = 1 << 18;

    /** JSON has no comments to hold a seal, so a report is known by its first members. */
    private static final Pattern REPORT_START =
            Pattern.compile("\\{\n  \"version\": \".*\",\n  \"method\": \".*\",\n  \"parameters\": ");

    /** Version 1 was written without a seal, and without the comments and blank lines that a user adds. */
    private static final Pattern UNSEALED_SETTINGS =
            Pattern.compile("fusion-settings = 1\n(?:[\\w.-]++ = [^#\r\n]++\n)*+");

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
                if (!arguments.has(Option.OVERWRITE) && !isEarlierText(option, file)) {
                    throw OutputFiles.notReplaced(file);
                }
            });
        }
    }

    void writeReport(Report report) {
        file(Option.REPORT)
                .ifPresent(file ->
                        OutputFiles.write(file, report.toJson(Caller.COMMAND).getBytes(StandardCharsets.UTF_8)));
    }

    void writeSettings(Supplier<Settings> settings) {
        file(Option.SAVE_SETTINGS)
                .ifPresent(file -> OutputFiles.writeSealed(file, settings.get().toString(), "# ", "\n"));
    }

    boolean printsReport() {
        return isPrinted(Option.REPORT);
    }

    /** Tells whether a file is missing or empty, or is what this option wrote earlier. Text never replaces a picture, not even a result. */
    private boolean isEarlierText(Option option, Path file) {
        String text;
        try (InputStream in = Files.newInputStream(file)) {
            text = new String(in.readNBytes(LONGEST_TEXT), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            return !Files.exists(file);
        }
        if (text.isEmpty() || option.equals(Option.REPORT)) {
            return text.isEmpty() || REPORT_START.matcher(text).lookingAt();
        }
        return arguments.path(Option.SETTINGS).map(SideFiles::destination).equals(Optional.of(destination(file)))
                || UNSEALED_SETTINGS.matcher(text).matches()
                || (text.startsWith("fusion-settings") && ImageSource.of(file).isUnchangedOutput());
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
