package dev.exposurefusion.spark;

import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ImageSource;
import java.io.FileNotFoundException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathIsDirectoryException;
import org.jspecify.annotations.Nullable;

/** A folder on any of Hadoop's file systems. A failure is an {@link ImageFileException} that names the file. */
final class HadoopFolder {
    private final Path folder;
    private final FileSystem files;

    HadoopFolder(String location, Configuration configuration) {
        try {
            folder = new Path(location);
            FileSystem found = folder.getFileSystem(configuration);
            // The local file system would leave a .crc file beside each result.
            files = found instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : found;
        } catch (IOException | IllegalArgumentException e) {
            throw new ImageFileException(location, "cannot be reached: " + e.getMessage(), e);
        }
    }

    /** Returns the length of each file, by name. */
    Map<String, Long> list() {
        try {
            Map<String, Long> lengths = new HashMap<>();
            for (FileStatus file : Retry.of(() -> files.listStatus(folder))) {
                if (file.isFile()) {
                    lengths.put(file.getPath().getName(), file.getLen());
                }
            }
            return lengths;
        } catch (IOException e) {
            throw new ImageFileException(folder.toString(), "cannot be listed: " + e.getMessage(), e);
        }
    }

    void create() {
        try {
            if (!Retry.of(() -> files.mkdirs(folder))) {
                throw new IOException("the file system refused");
            }
        } catch (IOException e) {
            throw new ImageFileException(folder.toString(), "cannot be created: " + e.getMessage(), e);
        }
    }

    ImageSource source(String name) {
        return ImageSource.of(
                () -> new HadoopChannel(files, path(name)), path(name).toString());
    }

    /**
     * Writes a result under a hidden name of its own and renames it, so that it appears whole or not at all. Two
     * attempts at one task write the same bytes, so it does not matter whose rename wins.
     *
     * @param replaces whether a file of this name is outdated
     * @param run tells this run's unfinished files from another's
     * @param writer is called again if the file system fails
     */
    <T> T write(String name, boolean replaces, String run, Function<OutputStream, T> writer) {
        try {
            return Retry.of(
                    () -> writeOnce(name, replaces, path(partPrefix(run) + UUID.randomUUID() + ".part"), writer));
        } catch (IOException e) {
            throw new ImageFileException(path(name).toString(), "cannot be written: " + e.getMessage(), e);
        }
    }

    /** Deletes what the executors of one run left behind when they were killed. */
    void deleteParts(String run) {
        list().keySet().stream()
                .filter(name -> name.startsWith(partPrefix(run)))
                .forEach(name -> discard(path(name)));
    }

    private static String partPrefix(String run) {
        return ".fusion-" + run + "-";
    }

    private <T> T writeOnce(String name, boolean replaces, Path part, Function<OutputStream, T> writer)
            throws IOException {
        try {
            T made;
            try (FailureKeeper out = new FailureKeeper(files.create(part, false))) {
                made = out.fill(writer);
            }
            moveIntoPlace(part, name, replaces);
            return made;
        } finally {
            discard(part);
        }
    }

    private void moveIntoPlace(Path part, String name, boolean replaces) throws IOException {
        long old = length(name);
        // HDFS does not rename onto a file, even an empty one.
        if ((old == 0 || (old > 0 && replaces)) && !files.delete(path(name), false) && length(name) >= 0) {
            throw new IOException("the file system refused to replace it");
        }
        try {
            if (!files.rename(part, path(name))) {
                throw new IOException("the file system refused to rename " + part.getName());
            }
        } catch (IOException refused) {
            // Where another attempt has won, HDFS returns false and S3A throws.
            if (length(name) <= 0) {
                throw refused;
            }
        }
    }

    private void discard(Path part) {
        // A task is killed by an interrupt, which would stop the deletion too.
        boolean interrupted = Thread.interrupted();
        try {
            files.delete(part, false);
        } catch (IOException leftBehind) {
            // It is hidden and never read.
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Returns a file's length, or -1 if there is none. */
    private long length(String name) throws IOException {
        try {
            FileStatus result = files.getFileStatus(path(name));
            if (!result.isFile()) {
                throw new PathIsDirectoryException(name);
            }
            return result.getLen();
        } catch (FileNotFoundException notYet) {
            return -1;
        }
    }

    private Path path(String name) {
        // With no scheme given, a colon stays part of the name.
        return new Path(folder, new Path(null, null, name));
    }

    /** Tells a failure of the output, which is worth another attempt, from one of the frames. */
    private static final class FailureKeeper extends FilterOutputStream {
        private volatile @Nullable IOException failure;

        FailureKeeper(OutputStream out) {
            super(out);
        }

        <T> T fill(Function<OutputStream, T> writer) throws IOException {
            try {
                return writer.apply(this);
            } catch (ImageFileException e) {
                IOException own = failure;
                if (own != null) {
                    throw own;
                }
                throw e;
            }
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                out.write(bytes, offset, length);
            } catch (IOException e) {
                failure = e;
                throw e;
            }
        }

        /** Closing flushes. */
        @Override
        public void flush() {}
    }
}
