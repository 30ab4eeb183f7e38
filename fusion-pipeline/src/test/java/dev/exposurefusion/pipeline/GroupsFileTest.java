package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.pipeline.internal.shared.Json;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GroupsFileTest {
    private static final String GROUPS = "{\"brackets\": [{\"inputs\": [\"/café.jpg\"]}]}";

    /** Its root serves as a working directory that the tests can fill. */
    private FileSystem disk;

    private Path file;

    @BeforeEach
    void fillTheDisk(@TempDir Path temp) throws IOException {
        disk = FileSystems.newFileSystem(temp.resolve("disk.zip"), Map.of("create", "true"));
        file = temp.resolve("groups.json");
        Files.createDirectories(disk.getPath("card/card"));
        Files.createDirectories(disk.getPath("other"));
        for (String name : "1 2 other/1 card/1 card/3 card/card/3 card/card/4".split(" ", -1)) {
            Files.createFile(disk.getPath(name));
        }
    }

    @AfterEach
    void closeTheDisk() throws IOException {
        disk.close();
    }

    private Path frame(String folder, String name) throws IOException {
        Files.write(file, Json.bytes(Json.object("brackets", List.of(Json.object("inputs", List.of(name))))));
        return GroupsFile.read(file, disk.getPath(folder)).get(0).get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "card, 1, /card/1",
        "card, ./1, /card/1",
        "card, 2, /card/2",
        "card, other/1, /card/other/1",
        "card, card/1, /card/1",
        "./card/, card/1, /card/1",
        "/card, card/1, /card/1",
        "card, card/gone, /card/gone",
        "card, card/4, /card/card/4",
        "card, card/card/4, /card/card/4",
        "card, /card/3, /card/3",
        "card, /other/1, /other/1",
        "., ./1, /1",
        "., card/1, /card/1"
    })
    void aNameIsNeverTakenFromTheWorkingDirectory(String folder, String name, String expected) throws IOException {
        assertThat(frame(folder, name).toAbsolutePath().normalize()).hasToString(expected);
    }

    @Test
    void aNameThatFitsTwoFilesIsRefused() {
        assertThatThrownBy(() -> frame("card", "card/3"))
                .isInstanceOf(ImageFileException.class)
                .hasMessageContaining("'card/3' could be /card/3 or /card/card/3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{'brackets': [],~'brackets': []}                    | \"brackets\" is given a second time at line 2",
                "{'brackets': [~~{'inputs': ['1'], 'inputs': []}]}   | \"inputs\" is given a second time at line 3",
                "{'brackets': [], 'a': [{'b': {'b': 1},~'b': null}]} | \"b\" is given a second time at line 2",
                "~                                                   | it must hold \"brackets\"",
                "{'brackets': []}~{'brackets': []}                   | not valid JSON at line 2"
            })
    void nothingIsSilentlyDropped(String json, String message) throws IOException {
        Files.writeString(file, json.replace('\'', '"').replace('~', '\n'));
        assertThatThrownBy(() -> GroupsFile.read(file, disk.getPath("card")))
                .isInstanceOf(ImageFileException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true"})
    void aByteOrderMarkIsHonoured(String encoding, boolean mark) throws IOException {
        Files.writeString(file, (mark ? "\uFEFF" : "") + GROUPS, Charset.forName(encoding));
        assertThat(GroupsFile.read(file, disk.getPath("card"))).containsExactly(List.of(disk.getPath("/café.jpg")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1252", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM"})
    void anotherEncodingIsRefused(String encoding) throws IOException {
        Files.writeString(file, GROUPS, Charset.forName(encoding));
        assertThatThrownBy(() -> GroupsFile.read(file, disk.getPath("card")))
                .hasMessageContainingAll("groups.json", "not text in UTF-8");
    }
}
