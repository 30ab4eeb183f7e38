package dev.exposurefusion.io.internal.files;

import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.concurrent.CancellationException;

/** Puts I/O errors into a user's words. */
public final class Failures {
    private Failures() {}

    public static RuntimeException reading(String name, IOException e) {
        return failure(name, "cannot be read: ", e);
    }

    public static RuntimeException writing(String name, IOException e) {
        return failure(name, "cannot be written: ", e);
    }

    public static RuntimeException temporaryFolder(String name, IOException e) {
        return e instanceof ClosedByInterruptException
                ? new CancellationException("interrupted")
                : new ImageFileException(
                        name,
                        "converters work in this temporary folder, which cannot be written: " + reason(e)
                                + "; make room, or name another with -Djava.io.tmpdir",
                        e);
    }

    private static RuntimeException failure(String name, String action, IOException e) {
        if (e instanceof ClosedByInterruptException) {
            return new CancellationException("interrupted");
        }
        return e instanceof BadFileException bad
                ? new ImageFileException(bad.reason(), name, reason(e), e).advising("", bad.advice())
                : new ImageFileException(name, action + reason(e), e);
    }

    private static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (e instanceof AccessDeniedException) {
            return "permission denied";
        } else if (e instanceof NotDirectoryException) {
            return "it is not a folder";
        }
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        return reason == null ? e.getClass().getSimpleName() : reason;
    }
}
