package dev.exposurefusion.pipeline;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.exposurefusion.io.ImageFileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The JSON of a batch's dry run, perhaps corrected by hand. Only each bracket's inputs count. */
final class GroupsFile {
    private static final int MOST_BYTES = 64 << 20;
    private static final String SHAPE =
            "it must hold \"brackets\", each with a list of \"inputs\", as batch --dry-run --json prints";

    private GroupsFile() {}

    /** A name is taken as the dry run printed it, or else within the source folder. */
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

    private static Path frame(String name, Path source, Path file) {
        try {
            Path given = Path.of(name);
            return !Files.exists(given) && Files.exists(source.resolve(given)) ? source.resolve(given) : given;
        } catch (InvalidPathException e) {
            throw new ImageFileException(file.toString(), "'" + name + "' cannot be a file's name", e);
        }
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
            byte[] bytes = in.readNBytes(MOST_BYTES);
            // PowerShell redirects to UTF-16.
            boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
            return JsonParser.parseString(new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
        } catch (NoSuchFileException e) {
            throw new ImageFileException(file.toString(), "there is no such file of groups", e);
        } catch (IOException e) {
            throw new ImageFileException(file.toString(), "it cannot be read: " + e.getMessage(), e);
        } catch (JsonParseException e) {
            Matcher place = Pattern.compile(" at line [0-9]+ column [0-9]+").matcher(String.valueOf(e.getMessage()));
            throw new ImageFileException(
                    file.toString(), "it is not valid JSON" + (place.find() ? place.group() : ""), e);
        }
    }
}
