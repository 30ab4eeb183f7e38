package dev.exposurefusion.pipeline;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.pipeline.internal.shared.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The JSON of a batch's dry run, perhaps corrected by hand. Only each bracket's inputs count. */
final class GroupsFile {
    private static final int MOST_BYTES = 64 << 20;
    private static final String SHAPE =
            "it must hold \"brackets\", each with a list of \"inputs\", as batch --dry-run --json prints";

    private GroupsFile() {}

    static List<List<Path>> read(Path file, Path source) {
        List<List<Path>> groups = new ArrayList<>();
        for (JsonElement bracket : list(parse(file), "brackets", file)) {
            List<Path> frames = new ArrayList<>();
            for (JsonElement input : list(bracket, "inputs", file)) {
                if (!input.isJsonPrimitive() || input.getAsString().isEmpty()) {
                    throw new ImageFileException(file.toString(), SHAPE);
                }
                frames.add(frame(input.getAsString(), source, file));
            }
            if (!frames.isEmpty()) {
                groups.add(frames);
            }
        }
        return groups;
    }

    /** A name is relative to the source folder, unless it is absolute or starts with that folder, as in a dry run. */
    private static Path frame(String name, Path source, Path file) {
        Path given;
        try {
            given = source.getFileSystem().getPath(name);
        } catch (InvalidPathException e) {
            throw new ImageFileException(file.toString(), "'" + name + "' cannot be a file's name", e);
        }
        Path within = source.resolve(given);
        if (!startsWithFolder(given, source)) {
            return within;
        }
        if (isSamePlace(given, within) || !Files.exists(within)) {
            return given;
        }
        if (Files.exists(given)) {
            throw new ImageFileException(
                    file.toString(),
                    "'" + name + "' could be " + given.toAbsolutePath() + " or " + within.toAbsolutePath()
                            + "; write the full path of the one that you mean");
        }
        return within;
    }

    private static boolean startsWithFolder(Path name, Path folder) {
        return Stream.iterate(name.getParent(), Objects::nonNull, Path::getParent)
                .anyMatch(start -> isSamePlace(start, folder));
    }

    private static boolean isSamePlace(Path one, Path other) {
        return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }

    /** An editor's comma after a list's last element reads as a null. */
    private static List<JsonElement> list(JsonElement object, String member, Path file) {
        JsonElement list = object.isJsonObject() ? object.getAsJsonObject().get(member) : null;
        if (list == null || !list.isJsonArray()) {
            throw new ImageFileException(file.toString(), SHAPE);
        }
        return list.getAsJsonArray().asList().stream()
                .filter(element -> !element.isJsonNull())
                .toList();
    }

    private static JsonElement parse(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            JsonReader json = new UniqueKeyReader(TextFiles.decode(in.readNBytes(MOST_BYTES), file.toString()), file);
            JsonElement root = JsonParser.parseReader(json);
            if (!root.isJsonNull() && json.peek() != JsonToken.END_DOCUMENT) {
                throw new MalformedJsonException(json.toString());
            }
            return root;
        } catch (JsonParseException | MalformedJsonException e) {
            throw new ImageFileException(file.toString(), "it is not valid JSON" + place(e), e);
        } catch (NoSuchFileException e) {
            throw new ImageFileException(file.toString(), "there is no such file of groups", e);
        } catch (IOException e) {
            throw new ImageFileException(file.toString(), "it cannot be read: " + e.getMessage(), e);
        }
    }

    /** Gson gives the line and column only in the text of its readers and exceptions. */
    private static String place(Object readerOrFailure) {
        Matcher place = Pattern.compile(" at line [0-9]+ column [0-9]+").matcher(readerOrFailure.toString());
        return place.find() ? place.group() : "";
    }

    /** Refuses a key that an object has twice. Gson would silently keep the last value. */
    private static final class UniqueKeyReader extends JsonReader {
        private final Deque<Set<String>> keys = new ArrayDeque<>();
        private final Path file;

        UniqueKeyReader(String text, Path file) {
            super(new StringReader(text));
            this.file = file;
        }

        @Override
        public void beginObject() throws IOException {
            super.beginObject();
            keys.push(new HashSet<>());
        }

        @Override
        public void endObject() throws IOException {
            super.endObject();
            keys.pop();
        }

        @Override
        public String nextName() throws IOException {
            String key = super.nextName();
            if (!keys.element().add(key)) {
                throw new ImageFileException(
                        file.toString(), "the key \"" + key + "\" is given a second time" + place(this));
            }
            return key;
        }
    }
}
