package dev.exposurefusion.io;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.internal.bytes.Source;
import dev.exposurefusion.io.internal.reading.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where a picture's file can be read from. Nothing is opened until then. */
public final class ImageSource {
    private final String name;
    private final @Nullable Path path;
    private final Function<Execution, Input> opener;

    private final boolean mayBeStack;

    private ImageSource(String name, @Nullable Path path, Function<Execution, Input> opener) {
        this(name, path, opener, true);
    }

    private ImageSource(String name, @Nullable Path path, Function<Execution, Input> opener, boolean mayBeStack) {
        this.mayBeStack = mayBeStack;
        this.name = name;
        this.path = path;
        this.opener = opener;
    }

    /** Opens a file on a file system that {@link Path} does not reach. */
    @FunctionalInterface
    public interface Opener {
        /** Returns a new channel, which the library closes. */
        SeekableByteChannel open() throws IOException;
    }

    /** Returns a file. */
    public static ImageSource of(Path file) {
        return new ImageSource(file.toString(), file, execution -> Input.open(file));
    }

    /** Returns the bytes of a file, which messages call {@code name}. They are not copied. */
    public static ImageSource of(byte[] bytes, String name) {
        Objects.requireNonNull(bytes);
        return new ImageSource(name, null, execution -> Input.open(Source.of(bytes), name));
    }

    /** Returns a stream, which can be read once and is not closed. What has been read is held in memory. */
    public static ImageSource of(InputStream in, String name) {
        Objects.requireNonNull(in);
        return new ImageSource(name, null, execution -> Input.open(Source.of(in, execution::checkCancelled), name));
    }

    /** Returns a file that is read in place, so that its headers cost little wherever they lie. */
    public static ImageSource of(Opener opener, String name) {
        return new ImageSource(name, null, execution -> Input.open(() -> Source.of(opener.open()), name));
    }

    /** Returns this file as one picture, even if it is a TIFF of several pages. */
    public ImageSource firstPage() {
        return new ImageSource(name, path, opener, false);
    }

    /** Returns a source of one page of a TIFF stack, counted from 0. A page that the file lacks is an error when it is opened. */
    public ImageSource page(int index) {
        if (index < 0) {
            throw new ConfigurationException("a page's index cannot be " + index);
        }
        return new ImageSource(name, path, execution -> open(execution).page(index), false);
    }

    /** Returns what messages call it. */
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
        try (Input input = open(Execution.standard())) {
            return new ImageDescription(name, input.header());
        }
    }

    /** Returns the name. */
    @Override
    public String toString() {
        return name;
    }

    Input open(Execution execution) {
        return opener.apply(execution);
    }

    boolean mayBeStack() {
        return mayBeStack;
    }
}
