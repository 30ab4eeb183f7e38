package dev.exposurefusion.core;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.Metadata;
import java.util.List;
import java.util.function.IntFunction;

/** Checks frames that come one at a time against the first, and keeps none of their samples. */
final class AlikeFrames {
    private final IntFunction<Image> frames;
    private final int reference;
    private String shape = "";
    private Metadata metadata = Metadata.none();
    private MemoryEstimate memory = MemoryEstimate.of(1, 1, 0);

    AlikeFrames(IntFunction<Image> frames, int reference) {
        this.frames = frames;
        this.reference = reference;
    }

    Image get(int index) {
        Image frame = frames.apply(index);
        String own = frame.width() + " x " + frame.height() + (frame.channels() == 1 ? " grey" : " RGB");
        if (index == 0) {
            shape = own;
            memory = MemoryEstimate.of(List.of(frame));
        } else if (!own.equals(shape)) {
            throw new InvalidInputException(
                            Reason.DIFFERENT_SIZES,
                            frame.metadata().name().orElse("frame " + (index + 1)) + " is " + own + " but the first is "
                                    + shape + "; the frames of a stack must all be alike")
                    .inFrame(index);
        }
        metadata = index == reference ? frame.metadata() : metadata;
        return frame;
    }

    Metadata referenceMetadata() {
        return metadata;
    }

    MemoryEstimate memory() {
        return memory;
    }
}
