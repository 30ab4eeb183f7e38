package dev.exposurefusion.metrics.internal.perceptual;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.Remapping;
import dev.exposurefusion.api.plugin.Workload;
import java.util.List;

/** Has the frames blended in CIELAB. */
public final class Cielab extends NamedPart implements Remapper {
    public Cielab() {
        super("cielab", "Blends lightness and colour apart, in CIELAB. It must be the last remapper.");
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD.withRemappedFrames(Workload::frames);
    }

    @Override
    public Remapping remap(List<Frame> frames, Context context) {
        return new Remapping(
                frames.stream()
                        .map(frame -> frame.withSamples(Lab.SPACE, Lab.fromPicture(frame.picture())))
                        .toList(),
                Lab::toPicture);
    }
}
