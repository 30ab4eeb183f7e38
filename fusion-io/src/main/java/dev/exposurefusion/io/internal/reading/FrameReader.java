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

/** Decodes the frames of a stack one at a time, and makes each agree with the first that was asked for. */
public final class FrameReader {
    private final List<Input> inputs;
    private final ReadOptions options;
    private @Nullable Image model;
    private int modelIndex;
    private final Set<Integer> decoded = new HashSet<>();

    public FrameReader(List<Input> inputs, ReadOptions options) {
        this.inputs = inputs;
        this.options = options.withExecution(options.execution().onProgress(share -> {}))
                .withReference(0);
        RawBracket.agree(inputs, options);
    }

    public Image read(int index, Consumer<String> warnings) {
        if (model != null && index == modelIndex) {
            return model;
        }
        Input input = inputs.get(index);
        if (!decoded.add(index)) {
            throw new IllegalStateException(input.name() + " has been read");
        }
        Image[] alone = {input.decode(options, 1)};
        input.warnings().forEach(warnings);
        WhiteLevels.apply(alone, List.of(input), options);
        if (model == null) {
            modelIndex = index;
            model = alone[0];
            return model;
        }
        Image[] pair = {model, alone[0]};
        Orientations.reconcile(pair, List.of(inputs.get(modelIndex), input), options, warnings);
        Brackets.requireSameSize(List.of(pair));
        ProfileMatching.match(pair, 0, options.execution());
        return pair[1];
    }
}
