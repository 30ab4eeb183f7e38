package dev.exposurefusion.editor;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.io.OutputFiles;
import dev.exposurefusion.io.OutputFolder;
import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.pipeline.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps what has not been exported, in a hidden subfolder of the output folder. Each draft is a file of saved settings. Its name is the
 * fingerprint of the frames, a mark for the bracket's name, and the name of the method if that is not the present one.
 */
final class Drafts {
    private static final String EXPORT = "export.txt";
    private static final String GROUPS = "brackets.txt";
    private static final String LEFT_OUT = "-";

    private final Path folder;
    private final Consumer<String> notes;

    /** The files that were there at the start, or have been written since. */
    private final NavigableSet<String> names = new TreeSet<>();

    Drafts(Path results, Consumer<String> notes) {
        this.folder = results.resolve(".fusion-drafts");
        this.notes = notes;
        names.addAll(List.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0])));
    }

    /**
     * Gives a bracket its draft as a change, and tells whether it had one.
     *
     * @param others the names of the card's brackets. A draft under none of them is of these frames before they were renamed
     */
    synchronized boolean restore(Bracket bracket, Collection<String> others, UnaryOperator<Settings> checked) {
        if (names.isEmpty()) {
            return false;
        }
        String frames = fingerprint(bracket);
        String own = frames + mark(bracket.name());
        List<String> found = names.subSet(frames, frames + Character.MAX_VALUE).stream()
                .filter(name -> name.startsWith(own)
                        || others.stream().noneMatch(other -> name.startsWith(frames + mark(other))))
                .sorted(Comparator.comparing(name -> name.startsWith(own)))
                .toList();
        Settings present = null;
        for (String name : found) {
            Optional<Settings> draft = read(name, checked);
            draft.ifPresent(bracket.history::remember);
            present = name.length() == (own + ".txt").length() ? draft.orElse(present) : present;
        }
        if (present != null) {
            bracket.history.change(present);
        }
        return present != null;
    }

    synchronized void save(Bracket bracket) {
        String own = fingerprint(bracket) + mark(bracket.name());
        Settings present = bracket.history.present();
        write(own + ".txt", present.toString());
        bracket.history.methods().forEach((method, settings) -> {
            if (!present.all(Setting.METHOD).contains(method)
                    && settings.given().size() > 1) {
                write(own + mark(method) + ".txt", settings.toString());
            }
        });
    }

    /** For settings that a result now carries. */
    synchronized void discard(Bracket bracket) {
        String frames = fingerprint(bracket);
        String name = frames + mark(bracket.name()) + ".txt";
        // A draft that stays is harmless, because it holds the result's settings.
        if (names.contains(name) && folder.resolve(name).toFile().delete()) {
            names.remove(name);
        }
    }

    synchronized Optional<Settings> exportOptions(UnaryOperator<Settings> checked) {
        return names.contains(EXPORT) ? read(EXPORT, checked) : Optional.empty();
    }

    synchronized void save(ExportOptions options) {
        write(EXPORT, options.settings().with(Setting.FORMAT, options.format()).toString());
    }

    /** Returns the brackets that the user has made of these files. */
    synchronized List<List<Bracket.Member>> groups(List<ImageSource> files) {
        Map<String, ImageSource> byMark = new HashMap<>();
        files.forEach(file -> byMark.put(mark(file.fileName()), file));
        List<List<Bracket.Member>> groups = new ArrayList<>();
        for (String line : groupLines()) {
            List<String> words = List.of(line.split(" "));
            List<Bracket.Member> members = words.stream()
                    .flatMap(word -> Stream.ofNullable(byMark.get(word.replaceAll("^-|[.].*", "")))
                            .filter(file -> word.endsWith(key(file)))
                            .map(file -> new Bracket.Member(file, !word.startsWith(LEFT_OUT))))
                    .toList();
            if (members.size() == words.size() && members.stream().anyMatch(Bracket.Member::used)) {
                groups.add(members);
            }
        }
        return groups;
    }

    /** Each line has a word for each file of a bracket. The lines of other files stay, because they may be another card's. */
    synchronized void saveGroups(List<List<Bracket.Member>> groups) {
        List<String> keys = groups.stream()
                .flatMap(List::stream)
                .map(member -> key(member.file()))
                .toList();
        Stream<String> own = groups.stream()
                .map(members -> members.stream()
                        .map(member -> (member.used() ? "" : LEFT_OUT) + key(member.file()))
                        .collect(Collectors.joining(" ")));
        write(
                GROUPS,
                Stream.concat(groupLines().stream().filter(line -> keys.stream().noneMatch(line::contains)), own)
                        .collect(Collectors.joining("\n", "", "\n")));
    }

    private List<String> groupLines() {
        try {
            return names.contains(GROUPS) ? Files.readAllLines(folder.resolve(GROUPS)) : List.of();
        } catch (IOException e) {
            notes.accept(folder.resolve(GROUPS) + " cannot be read, so the brackets are as the camera's data says");
            return List.of();
        }
    }

    private Optional<Settings> read(String name, UnaryOperator<Settings> checked) {
        try {
            return Optional.of(checked.apply(Settings.read(folder.resolve(name))));
        } catch (FusionException unusable) {
            notes.accept("a draft is not picked up: " + unusable.getMessage());
            return Optional.empty();
        }
    }

    private void write(String name, String text) {
        if (Files.isSymbolicLink(folder) || Files.isSymbolicLink(folder.resolve(name))) {
            throw new ImageFileException(
                    folder.toString(),
                    "this is or holds a link, and the editor writes only into its output folder; remove it");
        }
        OutputFiles.write(OutputFolder.checked(folder, List.of()).prepare(name), text.getBytes(StandardCharsets.UTF_8));
        names.add(name);
    }

    private static String fingerprint(Bracket bracket) {
        return mark(bracket.inputs.sources().stream()
                .map(file -> String.valueOf(file.fingerprint()))
                .collect(Collectors.joining(" ")));
    }

    private static String key(ImageSource file) {
        return mark(file.fileName()) + "." + mark(String.valueOf(file.fingerprint()));
    }

    /** Returns 16 hexadecimal digits, which any file system takes. */
    private static String mark(String text) {
        return HexFormat.of()
                .toHexDigits(UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                        .getMostSignificantBits());
    }
}
