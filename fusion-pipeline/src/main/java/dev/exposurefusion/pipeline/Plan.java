package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.internal.shared.FocusStack;
import dev.exposurefusion.align.internal.shared.Geometry;
import dev.exposurefusion.align.internal.shared.Take;
import dev.exposurefusion.align.internal.shared.Wishes;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.core.Rendering;
import dev.exposurefusion.core.View;
import dev.exposurefusion.core.Wrap;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.core.internal.shared.Step;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.Placement;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.pipeline.internal.shared.Choices;
import dev.exposurefusion.pipeline.internal.shared.MethodChoices;
import dev.exposurefusion.pipeline.internal.shared.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Resolves a job's settings, once and from the headers alone, into the steps that do it. */
final class Plan {
    /** The first, three that were read early, the neighbour, and the newest as it is read, healed and aligned. */
    private static final int HELD_OF_A_STACK = 8;

    private final Setup setup;
    private final Source source;
    private final Consulted choices;
    private final Fusion fusion;
    private final Wishes wishes;
    private final Work work;
    private final MemoryEstimate frames;

    /** What the frames' sides are divided by as they are read. */
    private final int reduction;

    /** What an edit keeps from one job to the next, if this is one of its jobs. */
    private final @Nullable Analysis analysis;

    private final List<Step> steps = new ArrayList<>();

    Plan(Setup setup, Inputs inputs, Source source, Goal goal, SideOutputs side, @Nullable Analysis analysis) {
        this.analysis = analysis;
        Choices given = setup.choices();
        this.setup = setup;
        this.source = source;
        this.choices = new Consulted(given);
        // Fusing straight to the depth that is written saves memory, and a second rounding.
        this.fusion = setup.fusion.execution(setup.execution).wrap(wrap()).sampleType(depth(goal));
        this.wishes = wishes();
        this.reduction = analysis == null ? reduction(goal, side) : 1;
        this.work = new Work(fusion, new Settings(given), wishes, source, inputs, reduction);
        this.frames = source.memory(reduction);

        boolean picture = goal.product() == Goal.Product.PICTURE;
        boolean gainMap = picture && goal.format() != null && choices.isOn(Setting.HDR);
        Optional<IntFunction<Image>> reader =
                source.inTurn().filter(any -> picture && !gainMap && needsOneFrameAtATime());
        if (reader.isPresent()) {
            addStacking(reader.get());
        } else {
            addPreparation();
            addSaving(side.aligned());
            if (picture) {
                addFusion(side.weights());
            }
        }
        if (gainMap || goal.product() == Goal.Product.RADIANCE) {
            Merging merging = new Merging(source, reduction, choices, fusion.takesRadiance() && gainMap, work);
            steps.add(gainMap ? merging.gainMap(choices.number(Setting.HEADROOM), pictureBytes()) : merging.radiance());
        }
        boolean asFrames = goal.product() == Goal.Product.FRAMES;
        steps.addAll(new Delivery(choices, source, work, reduction, wishes.wraps())
                .steps(goal, setup.writing, asFrames ? frames.bytes() : pictureBytes(), gainMap));
        if (!asFrames) {
            work.warnings.addAll(choices.warnings());
        }
    }

    boolean readsSmaller() {
        return reduction > 1;
    }

    List<Step> steps() {
        return steps;
    }

    Work work() {
        return work;
    }

    private Wrap wrap() {
        List<Metadata> all = source.metadata();
        int width = source.width();
        int height = source.height();
        String wanted = choices.get(Setting.WRAP)
                .orElseGet(() ->
                        String.valueOf(all.stream().anyMatch(frame -> Placement.isFullCircle(frame, width, height))));
        return switch (wanted) {
            case "false" -> Wrap.NONE;
            case "true" ->
                all.stream().allMatch(frame -> Placement.reachesPoles(frame, width, height))
                        ? Wrap.SPHERE
                        : Wrap.CIRCLE;
            default -> Wrap.valueOf(wanted.toUpperCase(Locale.ROOT));
        };
    }

    private SampleType depth(Goal goal) {
        if (goal.product() == Goal.Product.RADIANCE) {
            return SampleType.FLOAT32;
        }
        SampleType wanted = choices.depth().orElse(source.deepest());
        return goal.format() == null ? wanted : setup.writing.depthFor(goal.format(), wanted);
    }

    private Wishes wishes() {
        boolean several = source.headers().size() > 1;
        boolean stack = choices.isOn(Setting.STACK);
        boolean mayAlign = choices.isOn(Setting.ALIGN);
        // Layers are in their places already. Deghosting copies whole canvases, and needs them to overlap.
        boolean aligns = several && mayAlign && !source.areLayers();
        boolean usual = mayAlign && !stack && Wishes.usuallyDeghosts(fusion) && source.overlap();
        boolean deghosts = several
                && choices.get(Setting.DEGHOST).map(Boolean::parseBoolean).orElse(usual);
        boolean stacks = stack || fusion.inputKind() == InputKind.FOCUS_STACK;
        return Wishes.of(
                fusion,
                aligns,
                deghosts,
                stack,
                aligns && choices.isOn(Setting.CROP),
                setup.readOptions().reference(),
                several && !stacks
                        ? choices.all(Setting.TAKE).stream().map(Take::parse).toList()
                        : List.of());
    }

    /** Whatever counts in the full frames' pixels, or shows them, needs them whole. */
    private int reduction(Goal goal, SideOutputs side) {
        OptionalInt size = Delivery.size(choices);
        boolean needsAll = goal.product() != Goal.Product.PICTURE
                || source.areLayers()
                || wishes.stacks()
                || wishes.crops()
                || !wishes.takes().isEmpty()
                || side.aligned() != null
                || side.weights() != null;
        return size.isEmpty() || needsAll
                ? 1
                : Reduction.of(source.width(), source.height(), size.getAsInt(), fusion.leastPixels());
    }

    private boolean needsOneFrameAtATime() {
        boolean saves = setup.weightsFolder != null || setup.alignedFolder != null;
        return wishes.stacks() && fusion.fusesInTurn() && !wishes.deghosts() && !saves;
    }

    private void addStacking(IntFunction<Image> reader) {
        int count = frames.frames();
        long[] held = new long[Math.min(HELD_OF_A_STACK, count + 3)];
        Arrays.fill(
                held,
                pixels() * source.headers().get(0).channels() * source.deepest().bytes());
        long bytes = fusion.memoryFor(
                        MemoryEstimate.of(source.width(), source.height(), held).withMasks(wishes.aligns() ? 1 : 0))
                .bytes();
        steps.add(new Step("stacking", bytes, 9, execution -> {
            SampleRange range = inspect(List.of(reader.apply(wishes.reference().orElse(0))));
            Light light = Objects.requireNonNull(work.light);
            Supplier<Stacked> stacking = () -> {
                FocusStack stack = new FocusStack(
                        wishes,
                        count,
                        index -> light.encoded(range.scaled(range.checked(reader.apply(index)), execution), execution),
                        execution);
                Rendering fused = light.fused(
                        fusion.reference(0).execution(execution),
                        method -> method.renderInTurn(count, stack::next),
                        execution);
                Geometry geometry = stack.geometry(wishes.crops());
                return new Stacked(fused.withImage(geometry.crop(fused.image(), Placement::cropped)), geometry);
            };
            Stacked stacked = analysis == null
                    ? stacking.get()
                    : analysis.stacked(
                            List.of(wishes, MethodChoices.of(fusion), fusion.sampleType()), stacking, execution);
            work.fused(stacked.outcome());
            work.stacked = stacked.geometry();
            work.readingWarnings.addAll(0, fileWarnings());
        }));
    }

    private void addPreparation() {
        Object recipe = List.of(wishes, fusion.takesRadiance());
        if (analysis != null && analysis.wasPreparedBy(recipe)) {
            steps.add(new Step("", 0, 0, execution -> analysis.handTo(work)));
            return;
        }
        // Matching colour profiles copies one frame at a time.
        steps.add(new Step(
                "reading", frames.withCopies(Math.min(1, frames.frames() - 1)).bytes(), 2, execution -> {
                    work.frames.addAll(source.read(reduction, execution.progressListener()));
                    work.readingWarnings.addAll(0, fileWarnings());
                    SampleRange range = inspect(work.frames);
                    Light light = Objects.requireNonNull(work.light);
                    work.frames.replaceAll(frame -> light.encoded(range.scaled(frame, execution), execution));
                }));
        for (Step step : work.preparer.steps(
                frames,
                Resampling.reduced(source.width(), reduction),
                Resampling.reduced(source.height(), reduction),
                setup.execution.threads())) {
            steps.add(step.holdingAlso(originals()));
        }
        if (analysis != null) {
            steps.add(new Step("", 0, 0, execution -> analysis.keep(recipe, work, source.areLayers())));
        }
    }

    private void addSaving(@Nullable NumberedPictures files) {
        if (files != null) {
            steps.add(new Step(
                    "saving",
                    frames.withCopies(1).bytes() + originals(),
                    2,
                    execution -> files.write(work.frames, setup.writing.withExecution(execution))));
        }
    }

    private void addFusion(@Nullable NumberedPictures files) {
        int moved = wishes.aligns() && !wishes.crops() ? frames.frames() - 1 : 0;
        // A moved frame's mask is a span for each row, until a circle is closed.
        long masks = wishes.wraps() ? moved * pixels() : 0;
        long bytes = fusion.memoryFor(frames.withMasks(moved)).bytes() + masks + originals();
        if (files != null) {
            steps.add(new Step(
                    "weighing",
                    bytes + frames.frames() * pixels(),
                    4,
                    execution -> files.write(
                            method(execution.step(0, 0.5))
                                    .sampleType(SampleType.UINT8)
                                    .weights(work.frames),
                            WriteOptions.defaults().withExecution(execution.step(0.5, 1)))));
        }
        steps.add(new Step(
                "fusing",
                bytes,
                5,
                execution -> work.fused(Objects.requireNonNull(work.light)
                        .fused(
                                method(execution),
                                method -> analysis == null
                                        ? method.render(Fusion.open(work.frames), View.WHOLE)
                                        : analysis.render(method, execution),
                                execution))));
    }

    private Fusion method(Execution execution) {
        return fusion.reference(work.geometry().reference()).execution(execution);
    }

    private List<Warning> fileWarnings() {
        return source.warnings().stream().map(Warning::of).toList();
    }

    /** Sees what the samples tell that the headers did not. */
    private SampleRange inspect(List<Image> read) {
        work.light = new Light(read.get(0), fusion, source.deepest());
        OptionalDouble stated = setup.readOptions().whiteLevel();
        // Reading applies a stated white level to files only.
        boolean knowsWhite = (choices.get(Setting.WHITE_LEVEL).isPresent()
                        && source.headers().get(0).file() != null)
                || source.headers().stream()
                        .anyMatch(frame ->
                                frame.isIn(format -> format.needsConverter() || format == ImageFormat.RADIANCE));
        return fusion.takesRadiance() || knowsWhite
                ? SampleRange.FULL
                : SampleRange.of(read, reduction > 1, stated, work.readingWarnings::add);
    }

    /** The caller's own frames stay beside those that replace them. */
    private long originals() {
        return wishes.aligns() || wishes.deghosts() || reduction > 1 ? source.bytesHeldByCaller() : 0;
    }

    private long pictureBytes() {
        return 3 * pixels() * fusion.sampleType().orElseThrow().bytes();
    }

    private long pixels() {
        return source.pixels(reduction);
    }
}
