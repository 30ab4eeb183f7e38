package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Aligner;
import dev.exposurefusion.align.Alignment;
import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Deghoster;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageDescription;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes the frames of a bracket agree: aligns, crops and deghosts. It works on the list in place, so that a frame's
 * memory is free as soon as the frame is replaced.
 */
final class Preparation {
    private final Settings settings;
    private final List<Image> frames;
    private final int reference;
    private List<Transform> transforms;
    private List<Alignment.Warning> warnings = List.of();
    private Area area;

    Preparation(Settings settings, List<Image> frames) {
        this.settings = settings;
        this.frames = frames;
        this.reference = settings.reading.reference().orElseGet(() -> Brackets.bestExposed(frames));
        this.transforms = Collections.nCopies(frames.size(), Transform.identity());
        this.area = new Area(0, 0, frames.get(0).width(), frames.get(0).height());
    }

    /** Returns how many frames are held twice at the worst moment. */
    static int copies(Settings settings, int frames) {
        // Matching colour profiles copies one frame at a time, as alignment does.
        return settings.deghost ? frames - 1 : Math.min(1, frames - 1);
    }

    void run(Execution execution) {
        double between = settings.deghost ? 0.4 : 1;
        if (frames.size() > 1 && settings.align) {
            settings.stepListener.accept("aligning");
            align(execution.step(0, between));
        }
        if (frames.size() > 1 && settings.deghost) {
            settings.stepListener.accept("deghosting");
            Collections.copy(
                    frames,
                    Deghoster.standard()
                            .reference(reference)
                            .execution(execution.step(between, 1))
                            .deghost(frames));
        }
    }

    Report report(List<ImageDescription> descriptions, List<Path> passedOver) {
        Map<Integer, String> messages = new HashMap<>();
        warnings.forEach(warning -> messages.put(warning.frame(), warning.message()));
        List<Report.Frame> entries = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            entries.add(new Report.Frame(
                    Brackets.nameOf(frames, i),
                    descriptions.isEmpty() ? null : descriptions.get(i),
                    transforms.get(i),
                    messages.get(i)));
        }
        return new Report(settings.fusion, reference, area, entries, passedOver);
    }

    private void align(Execution execution) {
        Alignment alignment = Aligner.standard()
                .reference(reference)
                .crop(settings.crop)
                .execution(execution)
                .estimate(frames);
        for (int i = 0; i < frames.size(); i++) {
            frames.set(i, alignment.warp(i, frames.get(i)));
        }
        transforms = alignment.transforms();
        warnings = alignment.warnings();
        area = alignment.area();
    }
}
