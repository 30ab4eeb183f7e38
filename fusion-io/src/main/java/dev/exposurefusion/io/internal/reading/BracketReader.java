package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.Extent;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.colour.ProfileMatching;
import dev.exposurefusion.io.internal.pixels.Header;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** Checks the frames of a bracket against each other, and decodes them side by side. */
public final class BracketReader {
    private BracketReader() {}

    /** Does some work on one frame, and blames that frame for a failure. */
    public static <T> T ofFrame(int index, Supplier<T> work) {
        try {
            return work.get();
        } catch (ImageFileException | InvalidInputException failure) {
            throw failure.inFrame(index);
        }
    }

    /** Returns the size that the frames are read at. */
    public static Extent extent(List<Input> inputs, ReadOptions options) {
        Header first = inputs.get(0).header();
        return Layers.canvas(inputs, options)
                .orElseGet(
                        () -> new Extent(0, 0, Math.max(1, first.width(options)), Math.max(1, first.height(options))));
    }

    public static MemoryEstimate memory(List<Input> inputs, ReadOptions options, int reduction) {
        Extent size = extent(inputs, options);
        long working = inputs.stream()
                .mapToLong(input -> input.workingBytes(reduction))
                .max()
                .orElseThrow();
        return MemoryEstimate.of(
                        Resampling.reduced(size.width(), reduction),
                        Resampling.reduced(size.height(), reduction),
                        bytes(inputs, reduction).toArray())
                .withMasks(
                        Layers.canvas(inputs, options).isPresent()
                                ? inputs.size()
                                : (int) inputs.stream()
                                        .filter(input -> input.header().alpha())
                                        .count())
                .withStep(working * Math.min(options.threads(), inputs.size()));
    }

    private static LongStream bytes(List<Input> inputs, int reduction) {
        return inputs.stream()
                .mapToLong(input -> input.header().reduced(reduction).sizeInBytes());
    }

    /** {@code reduction} divides each side. */
    public static List<Image> read(List<Input> inputs, ReadOptions options, int reduction, Consumer<String> warnings) {
        MemoryEstimate memory = memory(inputs, options, reduction);
        // Only what is certain to fail is refused.
        if (bytes(inputs, reduction).sum() > Runtime.getRuntime().maxMemory()) {
            throw tooLarge(inputs, memory);
        }
        try {
            RawBracket.agree(inputs, options);
            // A stated white is checked against the samples, which resizing may take beyond it.
            int atOnce = inputs.stream().anyMatch(WhiteLevels::isStated) ? 1 : reduction;
            Image[] frames = decode(inputs, options, atOnce);
            inputs.forEach(input -> input.warnings().forEach(warnings));
            WhiteLevels.apply(frames, inputs, options);
            Arrays.setAll(
                    frames,
                    i -> Resampling.reduced(
                            frames[i], reduction / atOnce, options.execution().newEngine()));
            Orientations.reconcile(frames, inputs, options, warnings);
            return matched(frames, options);
        } catch (OutOfMemoryError e) {
            throw tooLarge(inputs, memory);
        }
    }

    public static List<Image> assemble(List<Image> frames, ReadOptions options) {
        for (int i = 0; i < frames.size(); i++) {
            SampleType type = frames.get(i).sampleType();
            WhiteLevels.requireReachable(options, type, Math.pow(2, type.bits()) - 1, Brackets.nameOf(frames, i), i);
        }
        try {
            return matched(frames.toArray(new Image[0]), options);
        } catch (OutOfMemoryError e) {
            throw MemoryEstimate.of(frames).withCopies(frames.size() - 1).exceeded("matching the colour profiles");
        }
    }

    /** The advice allows for the default method, so that the next attempt does not fail one step later. */
    private static NotEnoughMemoryException tooLarge(List<Input> inputs, MemoryEstimate memory) {
        return new NotEnoughMemoryException(
                "working on " + inputs.get(0).name() + " (" + memory + ")",
                Fusion.standard().memoryFor(memory.withCopies(1)).bytes());
    }

    private static List<Image> matched(Image[] frames, ReadOptions options) {
        int model = modelOnceChecked(frames, options);
        // Layers are converted before they are placed, while they are small.
        ProfileMatching.match(frames, model, options.execution());
        return Layers.placed(List.of(frames), options);
    }

    private static int modelOnceChecked(Image[] frames, ReadOptions options) {
        List<Image> placed = Layers.placed(List.of(frames), options);
        Brackets.requireSameSize(placed);
        return ProfileMatching.modelIndex(placed, options);
    }

    private static Image[] decode(List<Input> inputs, ReadOptions options, int reduction) {
        Image[] frames = new Image[inputs.size()];
        ConcurrentSkipListMap<Integer, ImageFileException> failures = new ConcurrentSkipListMap<>();
        // Of several bad files the first is reported, so that the error does not depend on timing.
        options.execution().divide(frames.length, (own, i) -> {
            try {
                if (failures.headMap(i).isEmpty()) {
                    frames[i] = inputs.get(i).decode(options.withExecution(own), reduction);
                }
            } catch (ImageFileException failure) {
                failures.put(i, failure);
            }
        });
        if (!failures.isEmpty()) {
            throw failures.firstEntry().getValue().inFrame(failures.firstKey());
        }
        return frames;
    }

    /** Frames whose size is not certain yet, or that only an orientation tag sets apart, are judged once decoded. */
    public static void requireSameSize(List<Input> inputs) {
        for (int i = 1; i < inputs.size(); i++) {
            requireSameSize(inputs.get(0), inputs.get(i), i);
        }
    }

    private static void requireSameSize(Input first, Input other, int index) {
        boolean storedAlike = first.header().width() == other.header().width()
                && first.header().height() == other.header().height();
        if (first.decoder().knowsSize()
                && other.decoder().knowsSize()
                && !storedAlike
                && !size(first).equals(size(other))) {
            throw new InvalidInputException(
                            Reason.DIFFERENT_SIZES,
                            other.name() + " is " + size(other) + " but " + first.name() + " is " + size(first)
                                    + "; the frames of a bracket must all be the same size")
                    .inFrame(index);
        }
    }

    private static String size(Input input) {
        return input.header().uprightWidth() + " x " + input.header().uprightHeight();
    }
}
