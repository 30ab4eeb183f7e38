package dev.exposurefusion.spark;

import dev.exposurefusion.cli.pipeline.BatchNames;
import dev.exposurefusion.io.ImageFileException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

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
            for (FileStatus file : files.listStatus(folder)) {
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
            if (!files.mkdirs(folder)) {
                throw new IOException("the file system refused");
            }
        } catch (IOException e) {
            throw new ImageFileException(folder.toString(), "cannot be created: " + e.getMessage(), e);
        }
    }

    /** Hands a file's stream and its full name to a reader. */
    <T> T read(String name, BiFunction<InputStream, String, T> reader) {
        try (InputStream in = files.open(path(name))) {
            return reader.apply(in, path(name).toString());
        } catch (IOException e) {
            throw new ImageFileException(path(name).toString(), "cannot be read: " + e.getMessage(), e);
        }
    }

    /**
     * Writes a result under a hidden name of its own and renames it, so that it appears whole or not at all. Two
     * attempts at one task write the same bytes, so it does not matter whose rename wins.
     */
    void write(String name, Consumer<OutputStream> writer) {
        Path part = path(".fusion-" + UUID.randomUUID() + ".part");
        try {
            try {
                try (OutputStream out = files.create(part, false)) {
                    writer.accept(out);
                }
                if (length(name) == 0) {
                    // HDFS does not rename onto a file, even an empty one.
                    files.delete(path(name), false);
                }
                if (!files.rename(part, path(name)) && !BatchNames.isDone(length(name))) {
                    throw new IOException("the file system refused to rename " + part.getName());
                }
            } finally {
                files.delete(part, false);
            }
        } catch (IOException e) {
            throw new ImageFileException(path(name).toString(), "cannot be written: " + e.getMessage(), e);
        }
    }

    /** Returns a file's length, or -1 if there is none. */
    private long length(String name) throws IOException {
        try {
            FileStatus result = files.getFileStatus(path(name));
            if (!result.isFile()) {
                throw new IOException("it is a folder");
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
}
