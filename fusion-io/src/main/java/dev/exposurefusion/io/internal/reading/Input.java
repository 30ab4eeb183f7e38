package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.Source;
import dev.exposurefusion.io.internal.files.Failures;
import dev.exposurefusion.io.internal.files.PixelLimit;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** An open file or stream with a name. Here its failures become the API's exceptions. */
public final class Input implements AutoCloseable {
    private final Source source;
    private final String name;
    private final boolean named;
    private final Decoder decoder;

    private Input(Source source, String name, boolean named) {
        this.source = source;
        this.name = name;
        this.named = named;
        this.decoder = guarded(() -> Decoders.open(source, name));
    }

    private Input(Source source, String name, Decoder page) {
        this.source = source;
        this.name = name;
        this.named = true;
        this.decoder = page;
    }

    public static Input open(Path file) {
        return open(() -> Source.of(file), file.toString());
    }

    public static Input open(Step<Source> opener, String name) {
        Source source;
        try {
            source = opener.run();
        } catch (IOException e) {
            throw Failures.reading(name, e);
        }
        try {
            return new Input(source, name, true);
        } catch (RuntimeException e) {
            close(source);
            throw e;
        }
    }

    public static Input open(Source source, String name) {
        return new Input(source, name, true);
    }

    public static Input unnamed(Source source) {
        return new Input(source, "input", false);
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
    public List<Input> pages(int most) {
        List<Decoder> pages = guarded(() -> decoder.pages(most));
        return pages.size() == 1
                ? List.of(this)
                : IntStream.range(0, pages.size())
                        .mapToObj(i -> new Input(source, name + ", page " + (i + 1), pages.get(i)))
                        .toList();
    }

    /** Returns one picture of a stack, which takes over this one's file. */
    public Input page(int index) {
        try {
            List<Input> pages = pages(index);
            if (index >= pages.size()) {
                throw new ImageFileException(
                        Reason.UNSUITABLE_FRAMES,
                        name,
                        "it has no page " + (index + 1) + ", only " + pages.size(),
                        null);
            }
            return pages.get(index);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Checks the header against the limits and the file's length. */
    public void check(ReadOptions options) {
        guarded(() -> {
            decoder.checkAllowed(options);
            Header header = decoder.header();
            PixelLimit.require(header.uprightWidth(), header.uprightHeight(), options.maxPixels());
            decoder.checkLength();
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
            image = Resampling.reduced(
                    decoder.decode(options, own),
                    reduction / own,
                    options.execution().newEngine());
        } catch (IOException | RuntimeException e) {
            throw failure(e);
        }
        return (options.upright() ? image : Orientations.asStored(image, header().orientation(), options.execution()))
                .withMetadata(header().tags().toMetadata(image.channels()).withName(named ? name : null));
    }

    @Override
    public void close() {
        close(source);
    }

    private static void close(Source source) {
        try {
            source.close();
        } catch (IOException e) {
            // Nothing was written, so nothing is lost.
        }
    }

    public interface Step<T> {
        T run() throws IOException;
    }

    public <T> T guarded(Step<T> step) {
        try {
            return step.run();
        } catch (IOException | RuntimeException e) {
            throw failure(e);
        } catch (OutOfMemoryError e) {
            throw new NotEnoughMemoryException("reading " + name, 2 * source.bytesHeld());
        }
    }

    private RuntimeException failure(Exception e) {
        if (e instanceof IOException io) {
            return Failures.reading(name, io);
        } else if (e instanceof CancellationException cancelled) {
            return cancelled;
        } else if (e instanceof FusionException explained) {
            return explained;
        }
        return new ImageFileException(Reason.CORRUPT, name, "the file is corrupt (" + e + ")", e);
    }
}
