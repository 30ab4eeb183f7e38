package dev.exposurefusion.io;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.io.internal.pixels.Header;
import dev.exposurefusion.io.internal.reading.BracketReader;
import dev.exposurefusion.io.internal.reading.InputFile;
import dev.exposurefusion.io.internal.reading.WhiteLevels;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A bracket whose count and headers have passed the limits, and of which nothing has been decoded yet. */
public final class OpenBracket implements AutoCloseable {
    private final List<InputFile> inputs = new ArrayList<>();
    private final List<ImageDescription> descriptions = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final MemoryEstimate memory;
    private final Extent extent;
    private final boolean layers;
    private @Nullable BracketReader reader;

    private OpenBracket(List<ImageSource> sources, ReadOptions options) {
        if (sources.size() != 1) {
            options.checkCount(sources.size());
        }
        try {
            for (ImageSource source : sources) {
                options.execution().checkCancelled();
                InputFile file = BracketReader.ofFrame(inputs.size(), () -> source.open(options.execution()));
                inputs.add(file);
                if (sources.size() == 1 && source.mayBeStack()) {
                    List<InputFile> pages = file.pages(options.maxFrames());
                    inputs.clear();
                    inputs.addAll(pages);
                }
            }
            options.checkCount(inputs.size());
            for (InputFile input : inputs) {
                descriptions.add(BracketReader.ofFrame(descriptions.size(), () -> {
                    input.check(options);
                    Header header = input.header();
                    double full = header.tags().fullScale(header.sampleType());
                    WhiteLevels.requireReachable(options, header.sampleType(), full, input.name(), descriptions.size());
                    return new ImageDescription(input.name(), header, false);
                }));
            }
            if (inputs.size() == 1 && inputs.get(0).header().tags().hasGainMap()) {
                String loss = "HDR screens will show the result without its bright highlights";
                warnings.add(inputs.get(0).name() + ": its gain map is dropped, so " + loss);
            }
            reader = new BracketReader(inputs, options);
            layers = reader.areLayers();
            extent = reader.extent();
            memory = reader.memory(1);
        } catch (RuntimeException | Error refused) {
            close();
            throw refused;
        }
    }

    /**
     * Opens the files and checks them. The pages of a TIFF that is given alone are the frames.
     *
     * @throws InvalidInputException if there are no files or too many, or their pictures differ in size and have no positions
     * @throws ImageFileException if one cannot be read or has too many pixels
     */
    public static OpenBracket of(List<ImageSource> sources, ReadOptions options) {
        return new OpenBracket(sources, options);
    }

    /** Returns what each file's headers say. */
    public List<ImageDescription> descriptions() {
        return List.copyOf(descriptions);
    }

    /** Returns the width of the frames, or of the canvas that they are placed on. */
    public int width() {
        return extent.width();
    }

    /** Returns the height of the frames, or of the canvas that they are placed on. */
    public int height() {
        return extent.height();
    }

    /** Tells whether the files are layers in different places, which reading puts {@linkplain Placement#onOneCanvas on one canvas}. */
    public boolean areLayers() {
        return layers;
    }

    /** Returns the memory that reading takes. */
    public MemoryEstimate memory() {
        return memory;
    }

    /** Returns the memory that {@link #readReduced} takes. */
    public MemoryEstimate memory(int reduction) {
        return reduction == 1 ? memory : reader().memory(checked(reduction));
    }

    /** Decodes the files in parallel, does what {@link ImageFiles#asBracket} does, and closes them. */
    public List<Image> read() {
        return readReduced(1);
    }

    /**
     * Does what {@link #read()} does, but divides each side by a power of two, rounding up. A JPEG then decodes faster, and is never
     * held at its full size. The metadata stays that of the full size.
     */
    public List<Image> readReduced(int reduction) {
        try {
            return reader().read(checked(reduction), warnings::add);
        } finally {
            close();
        }
    }

    /**
     * Decodes one file, for a stack that is too long to hold. Each frame takes the colour profile of the first that was asked
     * for, which is kept until this is closed; the others can be read once. Layers are not placed. Call it from one thread at a time.
     */
    public Image read(int index) {
        return reader().readOne(index, warnings::add);
    }

    /** Returns a sentence for each problem that reading found and worked around. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public void close() {
        inputs.forEach(InputFile::close);
        inputs.clear();
        reader = null;
    }

    private int checked(int reduction) {
        if (reduction < 1 || Integer.bitCount(reduction) != 1) {
            throw new ConfigurationException("a reduction must be a power of two, not " + reduction);
        }
        if (layers && reduction > 1) {
            throw new ConfigurationException("layers can only be read at their full size");
        }
        return reduction;
    }

    private BracketReader reader() {
        if (reader == null) {
            throw new IllegalStateException("this bracket has been read or closed");
        }
        return reader;
    }
}
