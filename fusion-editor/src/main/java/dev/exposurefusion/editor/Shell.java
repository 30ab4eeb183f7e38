package dev.exposurefusion.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** How words are quoted, so that a shell passes each on as it is. */
enum Shell {
    POSIX {
        @Override
        String quoted(String word) {
            return word.matches("[\\w./:,+-][\\w./:,+=-]*") ? word : "'" + word.replace("'", "'\\''") + "'";
        }
    },
    /** No file's name holds a double quote on Windows. A per cent sign can be escaped only outside quotes. */
    COMMAND_PROMPT {
        @Override
        String quoted(String word) {
            return word.matches("[\\w./:\\\\-]+") ? word : "\"" + word.replace("%", "\"^%\"") + "\"";
        }
    };

    static Shell ofThisSystem() {
        return System.getProperty("os.name").startsWith("Windows") ? COMMAND_PROMPT : POSIX;
    }

    /** Returns the start of a line that creates a folder with its parents. */
    String creating(Path folder) {
        return (this == POSIX ? "mkdir -p " : "mkdir ")
                + quoted(folder.toAbsolutePath().toString()) + " && ";
    }

    String line(List<String> words) {
        return words.stream().map(this::quoted).collect(Collectors.joining(" "));
    }

    abstract String quoted(String word);
}
