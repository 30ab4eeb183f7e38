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
import dev.exposurefusion.core.Unrolling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes the frames of a bracket agree: aligns, crops and deghosts. It works on the list in place, so that a frame's memory is
 * free as soon as the frame is replaced.
 */
final class Preparation {
    /** How far a panorama goes on at each end while it is aligned, as a share of the circle. */
    private static final double OVERLAP = 1 / 16.0;

    private final Settings settings;
    private final List<Image> frames;
    private Geometry geometry;
    private @Nullable Movement movement;

    Preparation(Settings settings, List<Image> frames) {
        this.settings = settings;
        this.frames = frames;
        this.geometry =
                Geometry.unchanged(frames, settings.reading.reference().orElseGet(() -> Brackets.bestExposed(frames)));
    }

    void run(boolean wraps, Execution execution) {
        if (frames.size() == 1 || !(settings.align || settings.deghosts() || settings.stacks())) {
            return;
        }
        if (wraps) {
            runOnCircle(execution);
        } else {
            alignAndDeghost(settings.crop, execution);
        }
    }

    Geometry geometry() {
        return geometry;
    }

    Optional<Movement> movement() {
        return Optional.ofNullable(movement);
    }

    private void alignAndDeghost(boolean crop, Execution execution) {
        double between = settings.deghosts() ? 0.6 : 1;
        if (settings.align) {
            settings.stepListener.accept("aligning");
        }
        if (settings.stacks()) {
            alignStack(crop, execution.step(0, between));
        } else if (settings.align) {
            align(crop, execution.step(0, between));
        } else {
            geometry = Geometry.unchanged(frames, chosenReference(geometry.transforms(), execution.step(0, between)));
        }
        if (settings.deghosts()) {
            settings.stepListener.accept("deghosting");
            movement = Deghoster.standard()
                    .reference(geometry.reference())
                    .execution(execution.step(between, 1))
                    .deghostInPlace(frames);
        }
    }

    /** Works on strips whose ends overlap. A circle stays whole, so only its top and bottom are cropped. */
    private void runOnCircle(Execution execution) {
        Unrolling unrolling = Unrolling.of(frames, OVERLAP);
        int width = frames.get(0).width();

        frames.replaceAll(unrolling::open);

        alignAndDeghost(false, execution);

        Area strip = geometry.area();
        Area rows = settings.crop ? Area.common(geometry.transforms(), strip.width(), strip.height()) : strip;
        Transform toStrip = Transform.of(1, 0, -unrolling.start(), 0, 1, 0, 0, 0, 1);
        geometry = new Geometry(
                geometry.reference(),
                new Area(0, rows.y(), width, rows.height()),
                geometry.transforms().stream()
                        .map(own ->
                                own.isIdentity() ? own : toStrip.andThen(own).andThen(toStrip.inverse()))
                        .toList(),
                geometry.warnings());
        frames.replaceAll(open -> geometry.crop(unrolling.close(open, execution)));
        movement = movement == null ? null : movement.closed(unrolling);
    }

    private void alignStack(boolean crop, Execution execution) {
        FocusStack stack = new FocusStack(settings, frames.size(), frames::get, execution);
        for (int turn = 0; turn < frames.size(); turn++) {
            frames.set(stack.indexAt(turn), stack.next(turn));
            execution.progressListener().accept((turn + 1.0) / frames.size());
        }
        geometry = stack.geometry(crop);
        frames.replaceAll(geometry::crop);
    }

    private void align(boolean crop, Execution execution) {
        Aligner aligner = Aligner.standard().crop(crop).execution(execution);
        Alignment alignment = aligner.reference(geometry.reference()).estimate(frames);
        int reference = chosenReference(alignment.transforms(), execution.step(0, 0));
        if (reference != alignment.reference()) {
            alignment = aligner.reference(reference).estimate(frames);
        }
        if (settings.alignsLocally()) {
            alignment = alignment.refined(frames);
        }
        Map<Integer, String> warnings = new HashMap<>();
        alignment.warnings().forEach(warning -> warnings.put(warning.frame(), warning.message()));
        geometry = new Geometry(reference, alignment.area(), alignment.transforms(), warnings);
        for (int i = 0; i < frames.size(); i++) {
            Image warped = alignment.warp(i, frames.get(i));
            frames.set(i, crop ? warped.withMetadata(geometry.croppedMetadata(frames.get(i))) : warped);
        }
    }

    private int chosenReference(List<Transform> measured, Execution execution) {
        return settings.deghosts() && settings.reading.reference().isEmpty()
                ? Deghoster.standard().execution(execution).bestReference(frames, measured)
                : geometry.reference();
    }
}
