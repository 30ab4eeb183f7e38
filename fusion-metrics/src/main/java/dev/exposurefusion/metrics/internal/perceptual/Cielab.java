package dev.exposurefusion.metrics.internal.perceptual;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.Remapping;
import dev.exposurefusion.api.plugin.Workload;
import java.util.List;

/** Has the frames blended in CIELAB. */
public final class Cielab implements Remapper {
    @Override
    public String name() {
        return "cielab";
    }

    @Override
    public String description() {
        return "Blends lightness and colour apart, in CIELAB. It must be the last remapper.";
    }

    @Override
    public int remappedFrames(Workload job) {
        return job.frames();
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
