package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.Extent;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.colour.ProfileMatching;
import dev.exposurefusion.io.internal.metadata.Catalogue;
import dev.exposurefusion.io.internal.pixels.Header;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the frames of a bracket against each other, and decodes them in parallel. */
public final class BracketReader {
    /** The share of the progress that LibRaw takes. */
    private static final double CONVERTED = 0.8;

    private final List<InputFile> inputs;
    private final ReadOptions options;

    /** Present if the frames are layers. */
    private final Optional<Extent> canvas;

    private final Set<Integer> readAlone = new HashSet<>();
    private @Nullable Image firstRead;
    private int firstIndex;

    public BracketReader(List<InputFile> inputs, ReadOptions options) {
        this.inputs = inputs;
        this.options = options;
        canvas = Layers.canvas(inputs, options);
        if (canvas.isEmpty()) {
            requireSameSize();
        }
    }

    public boolean areLayers() {
        return canvas.isPresent();
    }

    /** Runs work on one frame. A failure is marked with the index of that frame. */
    public static <T> T ofFrame(int index, Supplier<T> work) {
        try {
            return work.get();
        } catch (ImageFileException | InvalidInputException failure) {
            throw failure.inFrame(index);
        }
    }

    /** Returns the size that the frames are read at. */
    public Extent extent() {
        Header first = inputs.get(0).header();
        return canvas.orElse(new Extent(0, 0, Math.max(1, first.width(options)), Math.max(1, first.height(options))));
    }

    public MemoryEstimate memory(int reduction) {
        long working = 0;
        int masks = 0;
        for (InputFile input : inputs) {
            working = Math.max(working, input.workingBytes(reduction));
            masks += input.header().alpha() ? 1 : 0;
        }
        return frameMemory(reduction)
                .withMasks(areLayers() ? inputs.size() : masks)
                .withStep(working * Math.min(options.threads(), inputs.size()));
    }

    private MemoryEstimate frameMemory(int reduction) {
        Extent size = extent();
        long[] bytes = new long[inputs.size()];
        Arrays.setAll(bytes, i -> inputs.get(i).header().reduced(reduction).sizeInBytes());
        return MemoryEstimate.of(
                Resampling.reduced(size.width(), reduction), Resampling.reduced(size.height(), reduction), bytes);
    }

    /** {@code reduction} divides each side. */
    public List<Image> read(int reduction, Consumer<String> warnings) {
        MemoryEstimate memory = memory(reduction);
        // Refuse in advance only if the frames alone exceed the heap.
        if (frameMemory(reduction).bytes() > Runtime.getRuntime().maxMemory()) {
            throw tooLarge(memory);
        }
        return NotEnoughMemoryException.guard(() -> readFrames(reduction, warnings), () -> tooLarge(memory));
    }

    private List<Image> readFrames(int reduction, Consumer<String> warnings) {
        // A stated white level is checked against the samples before resizing, which could overshoot it.
        int atOnce = inputs.stream().anyMatch(WhiteLevels::isStated) ? 1 : reduction;
        Optional<RawBracket> raw = RawBracket.of(inputs, options);
        double converted = raw.isPresent() ? CONVERTED : 0;
        if (raw.isPresent()) {
            forEachInput(
                    options.execution().step(0, converted),
                    (own, i) -> raw.get().preload(inputs.get(i), own, atOnce));
            raw.get().shareClipLevel(options, atOnce, true);
        }
        Image[] frames = new Image[inputs.size()];
        forEachInput(
                options.execution().step(converted, 1),
                (own, i) -> frames[i] = inputs.get(i).decode(own, atOnce));
        List<Metadata> pooled =
                Catalogue.pooled(Stream.of(frames).map(Image::metadata).toList());
        Arrays.setAll(frames, i -> frames[i].withMetadata(pooled.get(i)));
        inputs.forEach(input -> input.warnings().forEach(warnings));
        WhiteLevels.apply(frames, inputs, options);
        for (int i = 0; i < frames.length; i++) {
            frames[i] = Resampling.reduced(
                    frames[i], reduction / atOnce, options.execution().newEngine());
        }
        Orientations.reconcile(frames, inputs.stream().map(InputFile::header).toList(), options, warnings);
        return matched(frames, options);
    }

    /** Decodes one frame of a stack, and gives it the orientation and profile of the first frame that was read. */
    public Image readOne(int index, Consumer<String> warnings) {
        InputFile input = inputs.get(index);
        if (firstRead != null && index == firstIndex) {
            return firstRead;
        } else if (!readAlone.add(index)) {
            throw new IllegalStateException(input.name() + " has been read");
        } else if (firstRead == null) {
            RawBracket.of(inputs, options).ifPresent(raw -> raw.shareClipLevel(options, 1, false));
        }
        ReadOptions quiet = options.withExecution(options.execution().onProgress(share -> {}))
                .withReference(0);
        Image[] alone = {ofFrame(index, () -> input.decode(quiet, 1))};
        input.warnings().forEach(warnings);
        WhiteLevels.apply(alone, List.of(input), quiet);
        if (firstRead == null) {
            firstIndex = index;
            firstRead = alone[0];
            return firstRead;
        }
        Image[] pair = {firstRead, alone[0]};
        Orientations.reconcile(pair, List.of(inputs.get(firstIndex).header(), input.header()), quiet, warnings);
        return ofFrame(index, () -> {
            Brackets.requireSameSize(List.of(pair));
            ProfileMatching.match(pair, 0, quiet.execution());
            return pair[1];
        });
    }

    /** Makes a bracket of pictures that are already decoded. */
    public static List<Image> assemble(List<Image> frames, ReadOptions options) {
        for (int i = 0; i < frames.size(); i++) {
            SampleType type = frames.get(i).sampleType();
            WhiteLevels.requireReachable(options, type, Math.pow(2, type.bits()) - 1, Brackets.nameOf(frames, i), i);
        }
        return NotEnoughMemoryException.guard(
                () -> matched(frames.toArray(new Image[0]), options),
                () -> MemoryEstimate.of(frames).withCopies(frames.size() - 1).exceeded("matching the colour profiles"));
    }

    /** The advice allows for the default method, so that the next attempt does not fail one step later. */
    private NotEnoughMemoryException tooLarge(MemoryEstimate memory) {
        return new NotEnoughMemoryException(
                "working on " + inputs.get(0).name() + " (" + memory + ")",
                Fusion.standard().memoryFor(memory.withCopies(1)).bytes());
    }

    private static List<Image> matched(Image[] frames, ReadOptions options) {
        int target = checkSizesAndPickTarget(frames, options);
        // Layers are converted before they are placed, while they are small.
        ProfileMatching.match(frames, target, options.execution());
        return Layers.placed(List.of(frames), options);
    }

    private static int checkSizesAndPickTarget(Image[] frames, ReadOptions options) {
        List<Image> placed = Layers.placed(List.of(frames), options);
        Brackets.requireSameSize(placed);
        return ProfileMatching.targetIndex(placed, options);
    }

    private void forEachInput(Execution execution, ObjIntConsumer<ReadOptions> work) {
        ConcurrentSkipListMap<Integer, ImageFileException> failures = new ConcurrentSkipListMap<>();
        // Of several bad files the first is reported, so that the error does not depend on timing.
        execution.divide(inputs.size(), (own, i) -> {
            try {
                if (failures.headMap(i).isEmpty()) {
                    work.accept(options.withExecution(own), i);
                }
            } catch (ImageFileException failure) {
                failures.put(i, failure);
            }
        });
        if (!failures.isEmpty()) {
            throw failures.firstEntry().getValue().inFrame(failures.firstKey());
        }
    }

    /** Sizes that a converter may change, or that differ only by an orientation tag, are compared after decoding instead. */
    private void requireSameSize() {
        Header first = inputs.get(0).header();
        for (int i = 1; i < inputs.size(); i++) {
            Header other = inputs.get(i).header();
            boolean storedAlike = first.width() == other.width() && first.height() == other.height();
            boolean converted =
                    first.format().needsConverter() || other.format().needsConverter();
            if (!converted && !storedAlike && !size(first).equals(size(other))) {
                String problem = inputs.get(i).name() + " is " + size(other) + " but "
                        + inputs.get(0).name() + " is " + size(first)
                        + "; the frames of a bracket must all be the same size";
                throw new InvalidInputException(Reason.DIFFERENT_SIZES, problem).inFrame(i);
            }
        }
    }

    private static String size(Header header) {
        return header.uprightWidth() + " x " + header.uprightHeight();
    }
}
