package dev.exposurefusion.io;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.io.internal.files.IoErrors;
import dev.exposurefusion.io.internal.files.PendingFile;
import dev.exposurefusion.io.internal.files.Seal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;

/** Writes any file so that a full disk, an error or Ctrl-C leaves the old file intact and no temporary file behind. */
public final class OutputFiles {
    private OutputFiles() {}

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes the bytes. The stream is buffered and need not be closed. */
        void writeTo(OutputStream out) throws IOException;
    }

    /**
     * Checks that a file can be written, and leaves nothing behind.
     *
     * @throws ImageFileException if it is a folder, is read-only, lies in a folder that is missing or cannot be written,
     *     or is one of the inputs, also by way of a link
     */
    public static void check(Path file, Collection<Path> inputs) {
        try {
            if (Files.exists(file)) {
                for (Path input : inputs) {
                    if (Files.exists(input) && Files.isSameFile(file, input)) {
                        String problem = "the output would replace the input " + input + "; choose another name for it";
                        throw new ImageFileException(file.toString(), problem);
                    }
                }
            }
            // Create a file as a test: permissions do not reveal a read-only mount or a network share's rules.
            PendingFile.beside(file).close();
        } catch (IOException e) {
            throw IoErrors.writing(file.toString(), e);
        }
    }

    /**
     * Checks that writing a file would lose nothing: it does not exist, is empty, or is an {@linkplain ImageSource#isUnchangedOutput()
     * unchanged output} of this library.
     *
     * @throws ImageFileException if it is any other file
     */
    public static void checkReplaceable(Path file) {
        if (Files.isRegularFile(file)
                && file.toFile().length() > 0
                && !ImageSource.of(file).isUnchangedOutput()) {
            throw notReplaced(file);
        }
    }

    /** Returns the error for an existing file that must not be replaced. */
    public static FusionException notReplaced(Path file) {
        return new ImageFileException(
                        file.toString(),
                        "this file already exists, and replacing it could lose your work; choose another name for the output")
                .advising("Or give --overwrite to replace it.", "Or allow it with Pipeline.overwrite.");
    }

    /** Writes text in UTF-8 that ends in a {@linkplain WriteOptions#withSeal seal}, between the two parts of a comment. */
    public static void writeSealed(Path file, String text, String commentStart, String commentEnd) {
        write(file, out -> {
            Seal seal = new Seal(Optional.of(""));
            byte[] end = commentEnd.getBytes(StandardCharsets.UTF_8);
            seal.covering(out).write((text + commentStart).getBytes(StandardCharsets.UTF_8));
            out.write(seal.text(end.length));
            out.write(end);
        });
    }

    /** Writes these bytes, as {@link #write(Path, Content)} does. */
    public static void write(Path file, byte[] bytes) {
        write(file, out -> out.write(bytes));
    }

    /**
     * Writes a hidden file beside the target and moves it into place. A symbolic link is followed, and an old file's
     * permissions are kept.
     *
     * @throws ImageFileException if the file cannot be written
     */
    public static void write(Path file, Content content) {
        try (PendingFile pending = PendingFile.beside(file)) {
            content.writeTo(pending.stream());
            pending.moveIntoPlace();
        } catch (IOException e) {
            throw IoErrors.writing(file.toString(), e);
        }
    }
}
