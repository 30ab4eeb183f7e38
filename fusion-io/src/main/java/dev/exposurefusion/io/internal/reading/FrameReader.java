package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.colour.ProfileMatching;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decodes the frames of a stack one at a time. Each gets the orientation and profile of the first one that was read. */
public final class FrameReader {
    private final List<InputFile> inputs;
    private final ReadOptions options;
    private @Nullable Image reference;
    private int referenceIndex;
    private final Set<Integer> decoded = new HashSet<>();

    public FrameReader(List<InputFile> inputs, ReadOptions options) {
        this.inputs = inputs;
        this.options = options.withExecution(options.execution().onProgress(share -> {}))
                .withReference(0);
        RawBracket.shareSettings(inputs, options);
    }

    public Image read(int index, Consumer<String> warnings) {
        if (reference != null && index == referenceIndex) {
            return reference;
        }
        InputFile input = inputs.get(index);
        if (!decoded.add(index)) {
            throw new IllegalStateException(input.name() + " has been read");
        }
        Image[] alone = {input.decode(options, 1)};
        input.warnings().forEach(warnings);
        WhiteLevels.apply(alone, List.of(input), options);
        if (reference == null) {
            referenceIndex = index;
            reference = alone[0];
            return reference;
        }
        Image[] pair = {reference, alone[0]};
        Orientations.reconcile(pair, List.of(inputs.get(referenceIndex).header(), input.header()), options, warnings);
        Brackets.requireSameSize(List.of(pair));
        ProfileMatching.match(pair, 0, options.execution());
        return pair[1];
    }
}
