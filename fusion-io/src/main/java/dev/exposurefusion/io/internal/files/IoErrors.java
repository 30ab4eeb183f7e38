package dev.exposurefusion.io.internal.files;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.concurrent.CancellationException;

/** Turns IOExceptions into the API's exceptions, with messages for end users. */
public final class IoErrors {
    private IoErrors() {}

    public static RuntimeException reading(String name, IOException e) {
        return failure(name, "cannot be read: ", e);
    }

    public static RuntimeException writing(String name, IOException e) {
        return failure(name, "cannot be written: ", e);
    }

    public static RuntimeException temporaryFolder(String name, IOException e) {
        RuntimeException failure =
                failure(name, "converters work in this temporary folder, which cannot be written: ", e);
        String advice = "Free some space, or choose another folder with the Java option -Djava.io.tmpdir.";
        return failure instanceof FusionException known ? known.advising(advice, advice) : failure;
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
