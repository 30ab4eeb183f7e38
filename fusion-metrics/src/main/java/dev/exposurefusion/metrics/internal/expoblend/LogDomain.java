package dev.exposurefusion.metrics.internal.expoblend;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.Remapping;
import dev.exposurefusion.api.plugin.Workload;
import java.util.List;

/** Has log(1 + I) blended. Equation 6 lacks the -1 that undoes it. Negative samples are mirrored through 0. */
public final class LogDomain extends NamedPart implements Remapper {
    /** Far beyond the logarithm of any sample, and finite as a float once undone. */
    private static final double LARGEST = 60;

    public LogDomain() {
        super("log-domain", "Blends the logarithm of the samples. It must be the last remapper.");
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD.withRemappedFrames(Workload::frames);
    }

    @Override
    public Remapping remap(List<Frame> frames, Context context) {
        return new Remapping(
                frames.stream()
                        .map(frame -> frame.withSamples("log", frame.picture().curve(LogDomain::compress)))
                        .toList(),
                blend -> blend.curve(LogDomain::expand));
    }

    private static double compress(double sample) {
        return Math.copySign(Math.log1p(Math.abs(sample)), sample);
    }

    private static double expand(double logarithm) {
        return Math.copySign(Math.expm1(Math.min(Math.abs(logarithm), LARGEST)), logarithm);
    }
}
