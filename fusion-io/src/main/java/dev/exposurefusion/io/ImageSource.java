package dev.exposurefusion.io;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.files.FileFingerprint;
import dev.exposurefusion.io.internal.files.IoErrors;
import dev.exposurefusion.io.internal.files.Seal;
import dev.exposurefusion.io.internal.files.UnsealedResults;
import dev.exposurefusion.io.internal.reading.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a picture's file can be read from. Nothing is opened until then. */
public final class ImageSource {
    private static final int ALL_PAGES = -1;

    /** Unlike page 0, it keeps the file's own name, and the later pages are not looked at. */
    private static final int FIRST_PAGE = -2;

    private final String name;
    private final @Nullable Path path;
    private final Bytes bytes;
    private final int page;

    private ImageSource(String name, @Nullable Path path, Bytes bytes, int page) {
        this.name = name;
        this.path = path;
        this.bytes = bytes;
        this.page = page;
    }

    /** Opens a file on a file system that {@link Path} does not reach. */
    @FunctionalInterface
    public interface Opener {
        /** Returns a new channel, which the library closes. */
        SeekableByteChannel open() throws IOException;
    }

    /** Returns a file. */
    public static ImageSource of(Path file) {
        Bytes pipe =
                new StreamBytes(execution -> SeekableInput.of(Files.newInputStream(file), execution::checkCancelled));
        Bytes bytes = execution -> isPipe(file) ? pipe.open(execution) : SeekableInput.of(file);
        return new ImageSource(file.toString(), file, bytes, ALL_PAGES);
    }

    /** Returns the bytes of a file, which messages call {@code name}. They are not copied. */
    public static ImageSource of(byte[] bytes, String name) {
        Objects.requireNonNull(bytes);
        return new ImageSource(name, null, execution -> SeekableInput.of(bytes), ALL_PAGES);
    }

    /** Returns a stream, which is read once and not closed. What has been read stays in memory as long as this object does. */
    public static ImageSource of(InputStream in, String name) {
        Objects.requireNonNull(in);
        return new ImageSource(
                name, null, new StreamBytes(execution -> SeekableInput.of(in, execution::checkCancelled)), ALL_PAGES);
    }

    /** Returns a file that is read in place, so that its headers cost little wherever they lie. */
    public static ImageSource of(Opener opener, String name) {
        return new ImageSource(name, null, execution -> SeekableInput.of(opener.open()), ALL_PAGES);
    }

    /** Returns this file as one picture, even if it is a TIFF of several pages. */
    public ImageSource firstPage() {
        return page == ALL_PAGES ? new ImageSource(name, path, bytes, FIRST_PAGE) : this;
    }

    /** Returns a source of one page of a TIFF stack, counted from 0. A page that the file lacks is an error when it is opened. */
    public ImageSource page(int index) {
        if (index < 0) {
            throw new ConfigurationException("a page's index cannot be " + index);
        }
        return new ImageSource(name, path, bytes, index);
    }

    /** Returns the name that messages use. */
    public String name() {
        return name;
    }

    /** Returns the name without its folders. */
    public String fileName() {
        return path == null ? name.substring(name.lastIndexOf('/') + 1) : String.valueOf(path.getFileName());
    }

    /** Returns the file, if it was given as one. */
    public Optional<Path> path() {
        return Optional.ofNullable(path);
    }

    /** Reads only the headers. */
    public ImageDescription describe() {
        try (InputFile input = open(Execution.standard())) {
            ImageDescription headers = new ImageDescription(name, input.header(), false);
            // A stripped result can only be recognised by its seal. That is at the end, so streams are not checked.
            boolean sealed = headers.captureTime().isEmpty()
                    && !(bytes instanceof StreamBytes)
                    && seal().filter(label -> !label.isEmpty()).isPresent();
            return sealed ? new ImageDescription(name, input.header(), true) : headers;
        }
    }

    /** Returns a checksum that identifies the file's content, whatever its name. It reads 64 KB. */
    public long fingerprint() {
        return inspect(FileFingerprint::of) + Math.max(page, 0);
    }

    /** Returns the label that the file was {@linkplain WriteOptions#withSeal sealed} with, even if it has been changed since. */
    public Optional<String> seal() {
        return inspect(Seal::labelIn);
    }

    /** Reads the whole file, and tells whether it is a result or other sealed file of this library that nothing has changed since. */
    public boolean isUnchangedOutput() {
        return inspect(file -> Seal.isIntact(file) || UnsealedResults.isUnchanged(file));
    }

    /** Returns the name. */
    @Override
    public String toString() {
        return name;
    }

    InputFile open(Execution execution) {
        InputFile file = InputFile.open(() -> bytes.open(execution), name).withSidecarOf(path);
        return page < 0 ? file : file.page(page);
    }

    boolean mayBeStack() {
        return page == ALL_PAGES;
    }

    private static boolean isPipe(Path file) {
        return !Files.isRegularFile(file) && Files.exists(file) && !Files.isDirectory(file);
    }

    private <T> T inspect(Inspection<T> inspection) {
        try (SeekableInput file = bytes.open(Execution.standard())) {
            return inspection.of(file);
        } catch (IOException e) {
            throw IoErrors.reading(name, e);
        }
    }

    private interface Inspection<T> {
        T of(SeekableInput file) throws IOException;
    }

    private interface Bytes {
        SeekableInput open(Execution execution) throws IOException;
    }

    /** A stream or a pipe can be opened only once, so later readers share what the first has read. */
    private static final class StreamBytes implements Bytes {
        private final Bytes stream;
        private @Nullable SeekableInput opened;

        StreamBytes(Bytes stream) {
            this.stream = stream;
        }

        @Override
        public synchronized SeekableInput open(Execution execution) throws IOException {
            if (opened == null) {
                opened = stream.open(execution);
            }
            return opened;
        }
    }
}
