package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Aligner;
import dev.exposurefusion.align.Alignment;
import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Deghoster;
import dev.exposurefusion.align.Movement;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.Placement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes the frames of a bracket agree: aligns, crops and deghosts. It works on the list in place, so that a frame's
 * memory is free as soon as the frame is replaced.
 */
final class Preparation {
    private final Settings settings;
    private final List<Image> frames;
    private int reference;
    private @Nullable Movement movement;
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

    void run(Execution execution) {
        if (frames.size() == 1) {
            return;
        }
        double between = settings.deghosts() ? 0.6 : 1;
        if (settings.align) {
            settings.stepListener.accept("aligning");
            align(execution.step(0, between));
        }
        if (settings.deghosts()) {
            settings.stepListener.accept("deghosting");
            if (!settings.align) {
                reference = chosenReference(transforms, execution.step(0, between));
            }
            movement = Deghoster.standard()
                    .reference(reference)
                    .execution(execution.step(between, 1))
                    .deghostInPlace(frames);
        }
    }

    Optional<Movement> movement() {
        return Optional.ofNullable(movement);
    }

    Report report(List<ImageDescription> descriptions, List<Path> passedOver, List<String> ofReading) {
        Map<Integer, String> messages = new HashMap<>();
        warnings.forEach(warning -> messages.put(warning.frame(), warning.message()));
        List<Report.Frame> entries = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            entries.add(new Report.Frame(
                    Brackets.nameOf(frames, i),
                    descriptions.isEmpty() ? null : descriptions.get(i),
                    transforms.get(i),
                    movement == null ? 0 : movement.replaced(i),
                    messages.get(i)));
        }
        return new Report(settings.fusion, reference, area, entries, passedOver, ofReading);
    }

    private void align(Execution execution) {
        Aligner aligner = Aligner.standard().crop(settings.crop).execution(execution);
        Alignment alignment = aligner.reference(reference).estimate(frames);
        reference = chosenReference(alignment.transforms(), execution.step(0, 0));
        if (reference != alignment.reference()) {
            alignment = aligner.reference(reference).estimate(frames);
        }
        if (settings.alignsLocally()) {
            alignment = alignment.refined(frames);
        }
        Area whole = area;
        area = alignment.area();
        for (int i = 0; i < frames.size(); i++) {
            Image warped = alignment.warp(i, frames.get(i));
            frames.set(
                    i,
                    area.equals(whole)
                            ? warped
                            : warped.withMetadata(Placement.cropped(
                                    warped.metadata(), area.x(), area.y(), area.width(), area.height())));
        }
        transforms = alignment.transforms();
        warnings = alignment.warnings();
    }

    private int chosenReference(List<Transform> measured, Execution execution) {
        return settings.deghosts() && settings.reading.reference().isEmpty()
                ? Deghoster.standard().execution(execution).bestReference(frames, measured)
                : reference;
    }
}
