package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.Aligner;
import dev.exposurefusion.align.Alignment;
import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Movement;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.Glances;
import dev.exposurefusion.align.internal.ghosts.BestReference;
import dev.exposurefusion.align.internal.ghosts.Deghosting;
import dev.exposurefusion.align.internal.ghosts.Edges;
import dev.exposurefusion.align.internal.ghosts.Region;
import dev.exposurefusion.align.internal.ghosts.Taking;
import dev.exposurefusion.align.internal.global.SceneCheck;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.core.internal.shared.PanoramaStrip;
import dev.exposurefusion.core.internal.shared.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The steps that make the frames of a bracket agree. They work on the list in place, so that a frame's memory is free as
 * soon as the frame is replaced.
 */
public final class Preparer {
    /** How far a panorama goes on at each end while it is aligned, as a share of the circle. */
    static final double OVERLAP = 1 / 16.0;

    private final Wishes wishes;
    private final List<Image> frames;
    private final Geometry.Relocation relocation;
    private final Glances glances = new Glances();
    private @Nullable Geometry geometry;
    private @Nullable Movement movement;
    private @Nullable PanoramaStrip strip;
    private boolean fillsEdges;
    private final Set<Integer> resampled = new HashSet<>();
    private List<Warning> warnings = List.of();

    /** The list may be empty until the steps run. */
    public Preparer(Wishes wishes, List<Image> frames, Geometry.Relocation relocation) {
        this.wishes = wishes;
        this.frames = frames;
        this.relocation = relocation;
    }

    public List<Step> steps(MemoryEstimate held, int width, int height, int threads) {
        List<Step> steps = new ArrayList<>();
        if (held.frames() == 1) {
            return steps;
        }
        PreparationMemory memory = new PreparationMemory(held, width, height, wishes, threads);
        if (wishes.aligns()) {
            steps.add(new Step("aligning", memory.aligning(), 1.2, wishes.stacks() ? this::alignStack : this::align));
        } else if (wishes.stacks()) {
            steps.add(new Step("", held.bytes(), 0, this::alignStack));
        } else if (wishes.deghosts()) {
            steps.add(new Step("", memory.choosingReference(), 0.3, this::chooseReference));
        }
        if (!wishes.takes().isEmpty()) {
            wishes.takes().forEach(take -> take.requireWithin(held.frames(), width, height));
            steps.add(
                    new Step("taking", memory.deghosting(), 0.5 * wishes.takes().size(), this::take));
        }
        if (wishes.deghosts()) {
            steps.add(new Step("deghosting", memory.deghosting(), 0.8, this::deghost));
        }
        if (wishes.wraps() && !steps.isEmpty()) {
            steps.add(0, new Step("", held.bytes(), 0, execution -> open()));
            steps.add(new Step("", memory.closing(), 0, this::close));
        }
        if (!steps.isEmpty()) {
            steps.add(new Step("", 0, 0, execution -> glances.clear()));
        }
        return steps;
    }

    public Geometry geometry() {
        if (geometry == null) {
            geometry = Geometry.unchanged(frames, wishes.reference().orElseGet(() -> Brackets.bestExposed(frames)));
        }
        return geometry;
    }

    public Optional<Movement> movement() {
        return Optional.ofNullable(movement);
    }

    /** Returns what the user should know of the deghosting. */
    public List<Warning> warnings() {
        return warnings;
    }

    /** A circle is cropped only once it is closed. */
    private boolean cropsAtOnce() {
        return wishes.crops() && strip == null;
    }

    private void open() {
        int reference = geometry().reference();
        strip = PanoramaStrip.of(frames, OVERLAP);
        frames.replaceAll(strip::open);
        geometry = Geometry.unchanged(frames, reference);
    }

    /** A circle stays whole, so only its top and bottom are cropped. */
    private void close(Execution execution) {
        PanoramaStrip circle = Objects.requireNonNull(strip);
        Geometry open = geometry();
        Area rows = keptOfStrip();
        Transform toStrip = Transform.of(1, 0, -circle.start(), 0, 1, 0, 0, 0, 1);
        geometry = new Geometry(
                open.reference(),
                new Area(0, rows.y(), circle.width(), rows.height()),
                open.transforms().stream()
                        .map(own ->
                                own.isIdentity() ? own : toStrip.andThen(own).andThen(toStrip.inverse()))
                        .toList(),
                open.warnings());
        frames.replaceAll(frame -> geometry().crop(circle.close(frame, execution), relocation));
        movement = movement == null ? null : AlignAccess.get().withMap(movement, circle.closeMap(movement.map()));
    }

    private Area keptOfStrip() {
        Area whole = geometry().area();
        return wishes.crops() ? Area.common(geometry().transforms(), whole.width(), whole.height()) : whole;
    }

    private void alignStack(Execution execution) {
        FocusStack stack = new FocusStack(wishes, frames.size(), frames::get, execution);
        for (int turn = 0; turn < frames.size(); turn++) {
            frames.set(stack.indexAt(turn), stack.next(turn));
            execution.progressListener().accept((turn + 1.0) / frames.size());
        }
        geometry = stack.geometry(cropsAtOnce());
        frames.replaceAll(frame -> geometry().crop(frame, relocation));
    }

    private void align(Execution execution) {
        Aligner aligner = Aligner.standard()
                .reference(geometry().reference())
                .crop(cropsAtOnce())
                .execution(execution);
        // The papers' methods, which align only globally, keep their pixels.
        Alignment alignment = AlignAccess.get()
                .estimate(
                        aligner,
                        frames,
                        wishes.alignsLocally() ? glances : null,
                        measured -> chosenReference(measured, execution.step(0, 0)));
        SceneCheck scenes =
                new SceneCheck(IntStream.range(0, frames.size()).boxed().toList(), frames::get);
        alignment.warnings().stream()
                .filter(warning -> warning.problem() == Alignment.Problem.DIFFERENT_SCENE)
                .forEach(warning -> scenes.requireSameScene(warning.frame()));
        int reference = alignment.reference();
        if (wishes.alignsLocally()) {
            alignment = AlignAccess.get().refined(alignment, frames, glances);
        }
        Map<Integer, String> problems = new HashMap<>();
        alignment.warnings().forEach(warning -> problems.put(warning.frame(), warning.message()));
        geometry = new Geometry(reference, alignment.area(), alignment.transforms(), problems);
        // What the user made transparent stays so.
        fillsEdges = wishes.alignsLocally()
                && frames.stream().allMatch(frame -> frame.mask().isEmpty());
        for (int i = 0; i < frames.size(); i++) {
            if (AlignAccess.get().resamples(alignment, i)) {
                resampled.add(i);
            }
            Image whole = frames.get(i);
            Image warped = alignment.warp(i, whole);
            // A frame that is untouched keeps its glance.
            frames.set(i, warped.equals(whole) ? whole : warped.withMetadata(geometry.metadata(whole, relocation)));
        }
        if (fillsEdges && !wishes.deghosts()) {
            Edges.fill(frames, reference, glances, execution.step(1, 1));
        }
    }

    private void chooseReference(Execution execution) {
        geometry = Geometry.unchanged(frames, chosenReference(geometry().transforms(), execution));
    }

    private int chosenReference(List<Transform> measured, Execution execution) {
        return wishes.deghosts() && wishes.reference().isEmpty()
                ? BestReference.of(frames, measured, glances, execution)
                : geometry().reference();
    }

    private void take(Execution execution) {
        List<Take> takes = wishes.takes();
        Area kept = strip == null ? geometry().area() : keptOfStrip();
        takes.forEach(
                take -> take.requireWithin(frames.size(), strip == null ? kept.width() : strip.width(), kept.height()));
        for (int i = 0; i < takes.size(); i++) {
            Region own = region(takes.subList(i, i + 1));
            // A later take needs its frame as it was shot.
            Region later = region(takes.subList(i + 1, takes.size()));
            Taking.take(
                    frames,
                    takes.get(i).frame(),
                    (x, y) -> own.holds(x, y) && !later.holds(x, y),
                    glances,
                    execution.step((double) i / takes.size(), (i + 1.0) / takes.size()));
        }
    }

    /** Returns where some parts of the result lie in the frames. */
    private Region region(List<Take> takes) {
        PanoramaStrip circle = strip;
        int top = circle == null ? 0 : keptOfStrip().y();
        return (x, y) -> {
            int column = circle == null ? x : Math.floorMod(x + circle.start(), circle.width());
            for (Take take : takes) {
                if (take.holds(column, y - top)) {
                    return true;
                }
            }
            return false;
        };
    }

    private void deghost(Execution execution) {
        Deghosting deghosting = new Deghosting(frames, geometry().reference(), glances);
        if (fillsEdges) {
            deghosting.fillEdges();
        }
        deghosting.afterResampling(resampled);
        if (!wishes.takes().isEmpty()) {
            deghosting.spare(region(wishes.takes()));
        }
        deghosting.run(execution);
        movement = AlignAccess.get().movement(deghosting.replaced(), deghosting.moved());
        warnings = deghosting.warnings();
    }
}
