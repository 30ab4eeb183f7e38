package dev.exposurefusion.io.internal.files;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A hidden temporary file beside its target, which is either moved into place or deleted. If the JVM shuts down, the file is
 * deleted after all shutdown hooks have ended, so that a hook can wait for the write to finish.
 */
public final class PendingFile implements Closeable {
    private static final int MAX_LINKS = 40;

    private final Path target;
    private final Path temporary;
    /** The JDK never clears its deleteOnExit list, so the file is added only once shutdown has begun. */
    private final Thread onShutdown = new Thread(this::deleteOnExit, "fusion-cleanup");

    private @Nullable Output stream;

    private PendingFile(Path target) {
        this.target = target;
        this.temporary = target.resolveSibling(
                ".fusion-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }

    public static PendingFile beside(Path file) throws IOException {
        Path target = file;
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new BadFileException("it is a link that leads in a circle");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        requireWritable(target);
        PendingFile pending = new PendingFile(target);
        try {
            pending.create();
        } catch (IOException | RuntimeException e) {
            pending.close();
            throw e;
        }
        return pending;
    }

    public Output stream() {
        return Objects.requireNonNull(stream);
    }

    public void moveIntoPlace() throws IOException {
        stream().flush();
        // Some file systems report a full disk only now. Syncing also keeps a power cut from leaving an empty file.
        stream().channel.force(false);
        stream().channel.close();
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    @Override
    public void close() throws IOException {
        try {
            if (stream != null) {
                stream.channel.close();
            }
        } finally {
            delete();
            try {
                Runtime.getRuntime().removeShutdownHook(onShutdown);
            } catch (IllegalStateException stopping) {
                // Shutdown has begun. The hook will find nothing left to delete.
            }
        }
    }

    private static void requireWritable(Path target) throws IOException {
        Path folder = target.getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            throw new BadFileException(
                    Files.exists(folder)
                            ? folder + " is not a folder"
                            : "the folder " + folder + " does not exist; create it first");
        }
        BasicFileAttributes old;
        try {
            old = Files.readAttributes(target, BasicFileAttributes.class);
        } catch (NoSuchFileException e) {
            return;
        }
        if (!old.isRegularFile()) {
            throw new BadFileException((old.isDirectory() ? "it is a folder" : "it is not an ordinary file")
                    + "; give the name of a file to write");
        }
        if (!Files.isWritable(target)) {
            throw new BadFileException("the file is read-only; choose another name or allow writing to it");
        }
    }

    private void create() throws IOException {
        try {
            Runtime.getRuntime().addShutdownHook(onShutdown);
        } catch (IllegalStateException stopping) {
            deleteOnExit();
        }
        stream = new Output(FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
        if (Files.exists(target)) {
            try {
                Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
            } catch (UnsupportedOperationException | FileSystemException e) {
                // Windows and memory cards have no such permissions.
            }
        }
    }

    private void deleteOnExit() {
        try {
            temporary.toFile().deleteOnExit();
        } catch (UnsupportedOperationException | IllegalStateException | LinkageError tooLate) {
            // The file is not on a disk, or the last hook has ended.
        }
    }

    private void delete() {
        try {
            Files.deleteIfExists(temporary);
        } catch (IOException e) {
            // Keep the original error, which is more useful.
        }
    }

    /** The file's stream, whose first bytes can be filled in last. */
    public static final class Output extends BufferedOutputStream {
        private final FileChannel channel;

        private Output(FileChannel channel) {
            super(Channels.newOutputStream(channel), 1 << 16);
            this.channel = channel;
        }

        public void rewriteStart(byte[] bytes) throws IOException {
            flush();
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            while (buffer.hasRemaining()) {
                channel.write(buffer, buffer.position());
            }
        }

        @Override
        public void close() throws IOException {
            flush();
        }
    }
}
