package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.IoCall;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.files.IoErrors;
import dev.exposurefusion.io.internal.files.PixelLimit;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An open file or stream with its name and decoder. It turns the decoder's failures into the API's exceptions. */
public final class InputFile implements AutoCloseable {
    private final SeekableInput source;
    private final String name;
    private final Decoder decoder;
    private @Nullable Path path;

    private InputFile(SeekableInput source, String name, IoCall<Decoder> decoder) {
        this.source = source;
        this.name = name;
        this.decoder = guarded(decoder);
    }

    public static InputFile open(IoCall<SeekableInput> opener, String name) {
        SeekableInput source;
        try {
            source = opener.run();
        } catch (IOException e) {
            throw IoErrors.reading(name, e);
        }
        try {
            return new InputFile(source, name, () -> Decoders.open(source, name));
        } catch (RuntimeException e) {
            close(source);
            throw e;
        }
    }

    /** Makes {@link #check} look for a sidecar of this file, unless it is null. */
    public InputFile withSidecarOf(@Nullable Path file) {
        path = file;
        return this;
    }

    public String name() {
        return name;
    }

    public Header header() {
        return guarded(decoder::header);
    }

    public List<String> warnings() {
        return header().tags().warnings().stream()
                .map(warning -> name + ": " + warning)
                .toList();
    }

    public Decoder decoder() {
        return decoder;
    }

    /** Returns the pictures of a stack, which share this one's file, or else this alone. */
    public List<InputFile> pages(int most) {
        List<Decoder> pages = guarded(() -> decoder.pages(most));
        return pages.size() == 1
                ? List.of(this)
                : IntStream.range(0, pages.size())
                        .mapToObj(i -> new InputFile(source, name + ", page " + (i + 1), () -> pages.get(i)))
                        .toList();
    }

    /** Returns one picture of a stack, which takes over this one's file. */
    public InputFile page(int index) {
        try {
            List<InputFile> pages = pages(index);
            if (index >= pages.size()) {
                String problem = "it has no page " + (index + 1) + ", only " + pages.size();
                throw new ImageFileException(Reason.UNSUITABLE_FRAMES, name, problem, null);
            }
            return pages.get(index);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Checks the header against the limits and the file's length, and reads any sidecar. */
    public void check(ReadOptions options) {
        guarded(() -> {
            decoder.checkAllowed(options);
            Header header = decoder.header();
            PixelLimit.require(header.uprightWidth(), header.uprightHeight(), options.maxPixels());
            decoder.checkLength();
            if (path != null) {
                Sidecar.addTo(header.tags(), path);
            }
            return header;
        });
    }

    /** Returns the memory that decoding takes beside the picture that it returns. */
    long workingBytes(int reduction) {
        int own = decoder.ownReduction(reduction);
        return guarded(decoder::workingBytes)
                + (own < reduction ? header().reduced(own).sizeInBytes() : 0);
    }

    /** Returns the picture with each side divided by a power of two. Its metadata stays that of the full size. */
    Image decode(ReadOptions options, int reduction) {
        Image image;
        try {
            int own = decoder.ownReduction(reduction);
            Image decoded = decoder.decode(options, own);
            image = Resampling.reduced(
                    decoded, reduction / own, options.execution().newEngine());
        } catch (IOException | RuntimeException e) {
            throw failure(e);
        }
        return (options.upright() ? image : Orientations.asStored(image, header().orientation(), options.execution()))
                .withMetadata(header().tags().toMetadata(image.channels()).withName(name));
    }

    @Override
    public void close() {
        close(source);
    }

    private static void close(SeekableInput source) {
        try {
            source.close();
        } catch (IOException e) {
            // Nothing was written, so nothing is lost.
        }
    }

    <T> T guarded(IoCall<T> step) {
        try {
            return NotEnoughMemoryException.guard(
                    step::run, () -> new NotEnoughMemoryException("reading " + name, 2 * source.bytesHeld()));
        } catch (IOException | RuntimeException e) {
            throw failure(e);
        }
    }

    private RuntimeException failure(Exception e) {
        if (e instanceof IOException io) {
            return IoErrors.reading(name, io);
        } else if (e instanceof CancellationException cancelled) {
            return cancelled;
        } else if (e instanceof FusionException explained) {
            return explained;
        }
        return new ImageFileException(Reason.CORRUPT, name, "the file is corrupt (" + e + ")", e);
    }
}
