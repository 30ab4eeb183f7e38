package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.Alignment;
import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Movement;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.Proxies;
import dev.exposurefusion.align.internal.Transforms;
import dev.exposurefusion.align.internal.ghosts.BestReference;
import dev.exposurefusion.align.internal.ghosts.Deghosting;
import dev.exposurefusion.align.internal.ghosts.RepairPass;
import dev.exposurefusion.align.internal.global.SceneCheck;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.internal.shared.PanoramaStrip;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Aligns and deghosts the frames of one bracket. It runs once, and replaces the frames in the list that it is given, so that each
 * original can be freed as early as possible.
 */
public final class Preparer {
    /** How far a 360-degree panorama is extended at each end while it is aligned, as a share of its width. */
    static final double OVERLAP = 1 / 16.0;

    // The shares of the progress at which the frames have been aligned, and at which the areas have been taken.
    private static final double ALIGNED = 0.6;
    private static final double TAKEN = 0.7;

    private final PrepareSettings settings;
    private final List<Image> frames;
    private final Geometry.Relocation relocation;
    private final List<Warning> warnings;
    private final Proxies proxies = new Proxies();
    private final Set<Integer> resampled = new HashSet<>();
    private @Nullable Geometry geometry;
    private @Nullable Movement movement;
    private @Nullable PanoramaStrip strip;
    private boolean fillsEdges;

    /** {@code warnings} are those of reading the frames, and are passed on. */
    public Preparer(
            PrepareSettings settings, List<Image> frames, List<Warning> warnings, Geometry.Relocation relocation) {
        this.settings = settings;
        this.frames = frames;
        this.warnings = new ArrayList<>(warnings);
        this.relocation = relocation;
    }

    /** For frames that are not cropped, so that their metadata stays as it is. */
    public Preparer(PrepareSettings settings, List<Image> frames) {
        this(settings, frames, List.of(), (whole, x, y, width, height) -> whole.metadata());
    }

    /** Checks an index that the user chose as the reference, before the frames are known. */
    public static OptionalInt chosenReference(int index) {
        if (index < 0) {
            throw new ConfigurationException("the index of the reference frame must be 0 or more, not " + index);
        }
        return OptionalInt.of(index);
    }

    /** Checks that the frames have one size, and that the reference is one of them. */
    public static void requireBracket(List<Image> frames, OptionalInt reference) {
        Brackets.requireSameSize(frames);
        if (reference.orElse(0) < 0 || reference.orElse(0) >= frames.size()) {
            throw new ConfigurationException("the reference must be an index from 0 to " + (frames.size() - 1)
                    + ", not " + reference.getAsInt());
        }
    }

    /** {@code steps} is told the name of each step as it begins. */
    public PreparedFrames run(Execution execution, Consumer<String> steps) {
        requireBracket(frames, settings.reference());
        ToneEncoding encoding = ToneEncoding.of(
                frames.get(0),
                Collections.max(frames.stream().map(Image::sampleType).toList()),
                settings.keepsRadiance());
        frames.replaceAll(frame -> encoding.encoded(frame, execution.step(0, 0)));
        if (frames.size() > 1 && settings.changesFrames()) {
            settings.takes()
                    .forEach(take -> take.requireWithin(
                            frames.size(), frames.get(0).width(), frames.get(0).height()));
            if (settings.wraps()) {
                open();
            }
            register(execution.step(0, ALIGNED), steps);
            if (!settings.takes().isEmpty()) {
                steps.accept("taking");
                take(execution.step(ALIGNED, TAKEN));
            }
            if (settings.deghosts()) {
                steps.accept("deghosting");
                deghost(execution.step(TAKEN, 1));
            }
            if (settings.wraps()) {
                close(execution.step(1, 1));
            }
        }
        return new PreparedFrames(
                List.copyOf(frames), encoding, geometry(), Optional.ofNullable(movement), List.copyOf(warnings));
    }

    /** Chooses the reference, and aligns the other frames with it. */
    private void register(Execution execution, Consumer<String> steps) {
        if (settings.aligns()) {
            steps.accept("aligning");
        }
        if (settings.stacks()) {
            alignStack(execution);
        } else if (settings.aligns()) {
            align(execution);
        } else if (settings.deghosts()) {
            geometry = Geometry.unchanged(frames, bestReference(geometry().transforms(), execution));
        }
    }

    private Geometry geometry() {
        if (geometry == null) {
            geometry = Geometry.unchanged(frames, settings.reference().orElseGet(() -> Brackets.bestExposed(frames)));
        }
        return geometry;
    }

    /** A 360-degree panorama is cropped only after its ends have been joined again. */
    private boolean cropsAtOnce() {
        return settings.crops() && strip == null;
    }

    private void open() {
        int reference = geometry().reference();
        strip = PanoramaStrip.of(frames, OVERLAP);
        frames.replaceAll(strip::open);
        geometry = Geometry.unchanged(frames, reference);
    }

    /** Joins the panorama's ends again. It keeps its full width, so only its top and bottom are cropped. */
    private void close(Execution execution) {
        PanoramaStrip circle = Objects.requireNonNull(strip);
        Geometry open = geometry();
        Area rows = keptOfStrip();
        Transform toStrip = Transforms.shift(-circle.start(), 0);
        geometry = new Geometry(
                open.reference(),
                new Area(0, rows.y(), circle.width(), rows.height()),
                open.transforms().stream()
                        .map(own ->
                                own.isIdentity() ? own : toStrip.andThen(own).andThen(toStrip.inverse()))
                        .toList(),
                open.warnings());
        frames.replaceAll(frame -> geometry().crop(circle.close(frame, execution), relocation));
        movement = movement == null ? null : new Movement(movement.replaced(), circle.closeMap(movement.map()));
    }

    private Area keptOfStrip() {
        Area whole = geometry().area();
        return settings.crops() ? Transforms.commonArea(geometry().transforms(), whole.width(), whole.height()) : whole;
    }

    private void alignStack(Execution execution) {
        FocusStack stack = new FocusStack(settings, frames.size(), frames::get, execution);
        for (int turn = 0; turn < frames.size(); turn++) {
            frames.set(stack.indexAt(turn), stack.next(turn));
            execution.progressListener().accept((turn + 1.0) / frames.size());
        }
        geometry = stack.geometry(cropsAtOnce());
        frames.replaceAll(frame -> geometry().crop(frame, relocation));
    }

    private void align(Execution execution) {
        // Only local alignment measures on proxies, so that the published methods keep their exact pixels.
        FrameWarps alignment = FrameWarps.measure(
                frames,
                geometry().reference(),
                cropsAtOnce(),
                settings.alignsLocally() ? proxies : null,
                measured -> bestReference(measured, execution.step(0, 0)),
                execution);
        SceneCheck scenes =
                new SceneCheck(IntStream.range(0, frames.size()).boxed().toList(), frames::get);
        alignment.warnings().stream()
                .filter(warning -> warning.problem() == Alignment.Problem.DIFFERENT_SCENE)
                .forEach(warning -> scenes.requireSameScene(warning.frame()));
        int reference = alignment.reference();
        if (settings.alignsLocally()) {
            alignment = alignment.refined(frames, proxies);
        }
        Map<Integer, String> problems = new HashMap<>();
        alignment.warnings().forEach(warning -> problems.put(warning.frame(), warning.message()));
        geometry = new Geometry(reference, alignment.area(), alignment.transforms(), problems);
        // What the user made transparent stays so.
        fillsEdges = settings.alignsLocally()
                && frames.stream().allMatch(frame -> frame.mask().isEmpty());
        for (int i = 0; i < frames.size(); i++) {
            if (alignment.resamples(i)) {
                resampled.add(i);
            }
            Image whole = frames.get(i);
            Image warped = alignment.warp(i, whole);
            // An unchanged frame stays the same object, so that its proxy is reused.
            frames.set(i, warped.equals(whole) ? whole : warped.withMetadata(geometry.metadata(whole, relocation)));
        }
        if (fillsEdges && !settings.deghosts()) {
            RepairPass.fillEdges(frames, reference, proxies, execution.step(1, 1));
        }
    }

    private int bestReference(List<Transform> measured, Execution execution) {
        return settings.deghosts() && settings.reference().isEmpty()
                ? BestReference.of(frames, measured, proxies, execution)
                : geometry().reference();
    }

    private void take(Execution execution) {
        List<Take> takes = settings.takes();
        Area kept = strip == null ? geometry().area() : keptOfStrip();
        takes.forEach(
                take -> take.requireWithin(frames.size(), strip == null ? kept.width() : strip.width(), kept.height()));
        for (int i = 0; i < takes.size(); i++) {
            RepairPass.PixelRegion own = region(takes.subList(i, i + 1));
            // A later take needs the original pixels in its own area.
            RepairPass.PixelRegion later = region(takes.subList(i + 1, takes.size()));
            RepairPass.take(
                    frames,
                    takes.get(i).frame(),
                    (x, y) -> own.contains(x, y) && !later.contains(x, y),
                    proxies,
                    execution.step((double) i / takes.size(), (i + 1.0) / takes.size()));
        }
    }

    /** Returns the pixels of the frames that these takes cover. */
    private RepairPass.PixelRegion region(List<Take> takes) {
        PanoramaStrip circle = strip;
        int top = circle == null ? 0 : keptOfStrip().y();
        return (x, y) -> {
            int column = circle == null ? x : Math.floorMod(x + circle.start(), circle.width());
            for (Take take : takes) {
                if (take.contains(column, y - top)) {
                    return true;
                }
            }
            return false;
        };
    }

    private void deghost(Execution execution) {
        RepairPass.PixelRegion taken = settings.takes().isEmpty() ? null : region(settings.takes());
        Deghosting deghosting = new Deghosting(frames, geometry().reference(), proxies, resampled, fillsEdges, taken);
        movement = deghosting.run(execution);
        warnings.addAll(deghosting.warnings());
    }
}
