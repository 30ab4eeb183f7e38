package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.core.Rendering;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gamma-encodes frames that are in linear light, because alignment and fusion judge tones as the eye does, and decodes the result.
 *
 * @param encodes false if the method wants linear light
 * @param linear the metadata of a frame, if the frames are linear and are encoded
 * @param deepest the deepest sample type of the frames as they were given
 */
public record ToneEncoding(boolean encodes, @Nullable Metadata linear, SampleType deepest) {
    public static ToneEncoding of(Image frame, SampleType deepest, boolean keepsRadiance) {
        return new ToneEncoding(
                !keepsRadiance,
                !keepsRadiance && LinearLight.isLinear(frame.metadata()) ? frame.metadata() : null,
                deepest);
    }

    public Image encoded(Image frame, Execution execution) {
        return encodes ? LinearLight.encode(frame, execution) : frame;
    }

    /** Renders encoded frames, and converts the result back to linear light if the original frames were linear. */
    public Rendering rendered(Fusion method, Function<Fusion, Rendering> render) {
        SampleType type = method.sampleType().orElse(deepest);
        // Eight bits of linear light would band in the shadows, so a result that has lost depth stays encoded.
        if (linear == null || (type == SampleType.UINT8 && deepest != SampleType.UINT8)) {
            return render.apply(method.sampleType(type));
        }
        Rendering encoded = render.apply(method.sampleType(type == SampleType.UINT8 ? SampleType.UINT16 : type));
        return encoded.withImage(LinearLight.decode(
                encoded.image(), linear, type, method.execution().step(1, 1)));
    }
}
