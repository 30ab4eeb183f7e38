package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.core.Rendering;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Encodes one job's frames if they are in linear light, and returns its result to their space. */
final class Light {
    private final boolean keepsRadiance;

    /** That of a frame, if they are linear and are encoded. */
    private final @Nullable Metadata linear;

    private final SampleType deepest;

    Light(Image frame, Fusion fusion, SampleType deepest) {
        this.keepsRadiance = fusion.takesRadiance();
        this.linear = !keepsRadiance && LinearLight.isLinear(frame.metadata()) ? frame.metadata() : null;
        this.deepest = deepest;
    }

    Image encoded(Image frame, Execution execution) {
        return keepsRadiance ? frame : LinearLight.encode(frame, execution);
    }

    Rendering fused(Fusion method, Function<Fusion, Rendering> fuse, Execution execution) {
        SampleType type = method.sampleType().orElseThrow();
        // Eight bits of linear light would band in the shadows, so a result that has lost depth stays encoded.
        if (linear == null || (type == SampleType.UINT8 && deepest != SampleType.UINT8)) {
            return fuse.apply(method);
        }
        Rendering encoded = fuse.apply(method.sampleType(type == SampleType.UINT8 ? SampleType.UINT16 : type));
        return encoded.withImage(LinearLight.decode(encoded.image(), linear, type, execution.step(1, 1)));
    }
}
