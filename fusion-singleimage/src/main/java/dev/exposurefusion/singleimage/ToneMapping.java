package dev.exposurefusion.singleimage;

import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.singleimage.internal.SimulatedBracket;

/**
 * Turns a radiance map into a picture by simulating a bracket from it and fusing that (Bruce 2014, Section 6.6).
 *
 * <pre>{@code
 * Image picture = ToneMapping.standard().fuse(radiance);
 * Image softer = ToneMapping.through(Fusion.method("wgif")).with("step", 1).fuse(radiance);
 * }</pre>
 *
 * <p>The input is one image of linear radiance, in any unit that keeps it under 10^12. The result is encoded with a gamma of 2.2, in floats
 * unless {@link Fusion#sampleType} says otherwise. Negative and NaN radiance count as 0, and infinite radiance as the
 * brightest finite.
 */
public final class ToneMapping {
    /** The method that {@link #standard()} fuses with. */
    public static final String STANDARD_METHOD = "eef";

    private ToneMapping() {}

    /** Returns tone mapping through {@code eef}. */
    public static Fusion standard() {
        return through(Fusion.method(STANDARD_METHOD));
    }

    /** Returns tone mapping through any method for brackets. It gains the parameter {@code step}, in stops. */
    public static Fusion through(Fusion method) {
        return method.precededBy(new SimulatedBracket());
    }
}
