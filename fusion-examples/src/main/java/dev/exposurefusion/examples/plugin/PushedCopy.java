package dev.exposurefusion.examples.plugin;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.Remapping;
import dev.exposurefusion.core.filter.Planes;
import java.util.ArrayList;
import java.util.List;

/** A sample remapper: adds a brighter copy of each frame, for brackets that stop too short. */
public final class PushedCopy implements Remapper {
    @Override
    public String name() {
        return "pushed-copy";
    }

    @Override
    public Remapping remap(List<Frame> frames, Context context) {
        List<Frame> all = new ArrayList<>(frames);
        for (Frame frame : frames) {
            all.add(frame.withPicture(Planes.clamp(Planes.linear(frame.picture(), 1.4f, 0), 0, 1)));
        }
        return Remapping.of(all);
    }
}
