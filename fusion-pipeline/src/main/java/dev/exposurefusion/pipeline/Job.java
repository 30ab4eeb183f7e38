package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.internal.shared.Geometry;
import dev.exposurefusion.align.internal.shared.PreparedFrames;
import dev.exposurefusion.align.internal.shared.Tilt;
import dev.exposurefusion.align.internal.shared.Upright;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.CachedBracket;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.core.Rendering;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.core.View;
import dev.exposurefusion.core.Wrap;
import dev.exposurefusion.core.internal.shared.Resampling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes one bracket through the four stages: read, prepare, render and write. Each stage's settings are resolved once, from the
 * headers alone. Each stage then asks for the result of the one before, which the cache may have. Immutable.
 */
final class Job {
    // The shares of the progress at which the stages end. The file is not in place until after its last row.
    private static final double READ = 0.2;
    private static final double PREPARED = 0.4;
    private static final double SAVED = 0.65;
    private static final double CORRECTING = 0.86;
    private static final double RENDERED = 0.88;
    private static final double WRITTEN = 0.99;

    /** A preview's frames keep at least the pixels at which the default method settles its tones. */
    private static final long LEAST_PREVIEW_PIXELS = 600_001;

    private final JobOptions options;
    private final Settings settings;
    private final Inputs inputs;
    private final FrameIdentity identity;
    private final FrameSource source;
    private final SideOutputs sideOutputs;
    private final List<Warning> notes = new ArrayList<>();
    private final StageCache cache;

    private final ReadStage read;
    private final PrepareStage prepare;
    private final RenderStage render;
    private final GeometryStage geometry;

    /** One for each output. The report is of the first. */
    private final List<WriteStage> writes;

    private final Output.Product product;
    private final @Nullable StreamedStack stack;

    // The settings of the render stage's cached results.
    private record FullSize() {}

    private record PreviewSize(int reduction) {}

    private record StackedBy(Settings method, Optional<SampleType> depth) {}

    private record Measured(Optional<Tilt> tilt) {}

    /** {@code knownSource} is null unless an earlier job on the same inputs has read their headers. */
    Job(
            JobOptions given,
            Inputs inputs,
            FrameIdentity identity,
            @Nullable FrameSource knownSource,
            List<Output> outputs,
            StageCache cache) {
        this.inputs = inputs;
        this.identity = identity;
        sideOutputs = SideOutputs.checked(given, inputs);
        options = given.forFrames(identity, note -> notes.add(Warning.of(note)));
        settings = options.settings();
        source = knownSource != null
                ? knownSource
                : ReadStage.of(settings, options.method, 1)
                        .open(inputs, options.reading.withExecution(options.execution));

        product = outputs.get(0).product();
        SettingsInUse used = new SettingsInUse(settings);
        Wrap wrap = RenderStage.wrap(used, source);
        writes = outputs.stream()
                .map(output -> WriteStage.of(
                        output.preset().isEmpty() ? used : new SettingsInUse(options.settingsOf(output.preset())),
                        options.writingOf(output.preset()),
                        source.deepest(),
                        wrap != Wrap.NONE,
                        output))
                .toList();
        SampleType deepest =
                Collections.max(writes.stream().map(WriteStage::depth).toList());
        render = RenderStage.of(
                used, options, source, product, deepest, writes.stream().anyMatch(WriteStage::gainMap));
        geometry = GeometryStage.of(used, source, options.lenses, wrap != Wrap.NONE, crops());
        prepare = PrepareStage.of(used, render.method(), source, geometry.models());
        read = ReadStage.of(settings, options.method, reduction());
        stack = source instanceof FileFrames files && files.areAlike() && streams()
                ? new StreamedStack(files, read, prepare, render.method())
                : null;
        if (product != Output.Product.FRAMES && outputs.get(0).preset().isEmpty()) {
            notes.addAll(used.unused());
        }
        // Frames that are read smaller serve one export, and must not displace those of the full size.
        this.cache = read.reduction() == 1 ? cache : StageCache.NONE;
    }

    static Job single(JobOptions options, Inputs inputs, List<Output> outputs) {
        return new Job(options, inputs, new FrameIdentity(inputs), null, outputs, StageCache.NONE);
    }

    FrameSource source() {
        return source;
    }

    boolean isStreamed() {
        return stack != null;
    }

    /** Returns the most memory that any stage holds. */
    long bytes() {
        int reduction = read.reduction();
        MemoryEstimate frames = source.memory(reduction);
        long pixels = source.pixels(reduction);
        boolean onlyFrames = product == Output.Product.FRAMES;
        long picture = onlyFrames ? frames.bytes() : render.pictureBytes(pixels);
        double side = (double) Math.max(source.width(), source.height()) / reduction;
        // Several outputs all need the whole picture.
        long writing = writes.stream()
                        .mapToLong(write -> write.bytes(picture, side))
                        .max()
                        .orElseThrow()
                + (writes.size() > 1 ? picture : 0);
        // The fused picture, the corrected one, and that after its quarter turns.
        long correcting = geometry.warps() || crops() ? (geometry.tilt().roll() == 0 ? 2 : 3) * picture : 0;
        if (stack != null) {
            return Math.max(stack.bytes(), Math.max(correcting, writing));
        }
        long rendering = onlyFrames
                ? 0
                : Math.max(
                        render.bytes(frames, pixels, prepare.settings()),
                        frames.withStep(correcting).bytes());
        long preparing = prepare.bytes(source, reduction, options.execution.threads());
        // The caller's own frames stay beside those that replace them.
        long originals = prepare.settings().aligns() || prepare.settings().deghosts() || reduction > 1
                ? source.bytesHeldByCaller()
                : 0;
        long working =
                Math.max(Math.max(preparing, rendering), sideOutputs.bytes(frames, pixels, rendering)) + originals;
        return Math.max(working, Math.max(read.bytes(source), writing));
    }

    /** Waits until the memory budget has room for this job, and then runs some of its stages. */
    <T> T withinBudget(BiFunction<Job, Execution, T> stages) {
        String name = "'" + options.method.name() + "' on " + source.memory(1);
        long need = bytes();
        try (MemoryBudget.Reservation reservation =
                options.budget.reserve(need, name, options.execution, () -> options.stepListener.accept("waiting"))) {
            return NotEnoughMemoryException.guard(
                    () -> run(stages, reservation::tryMore), () -> new NotEnoughMemoryException(name, need));
        } catch (NotEnoughMemoryException ofOneStage) {
            NotEnoughMemoryException ofAll = new NotEnoughMemoryException(name, need);
            throw ofOneStage.bytesNeeded() > ofAll.bytesNeeded() ? ofOneStage : ofAll;
        }
    }

    /** {@code spareMemory} is asked, with a number of bytes, before anything is stored only to save time. */
    <T> T run(BiFunction<Job, Execution, T> stages, LongPredicate spareMemory) {
        List<T> result = new ArrayList<>();
        // As one task, so that the progress of all the stages only rises, and reaches 1 when all is done.
        options.execution
                .spareMemory(spareMemory)
                .divide(1, (execution, only) -> result.add(stages.apply(this, execution)));
        return result.get(0);
    }

    ReadStage.Frames read(Execution execution) {
        return cache.get(readKey(), () -> {
            options.stepListener.accept("reading");
            return read.run(source, options.reading, execution.step(0, READ));
        });
    }

    PreparedFrames prepare(Execution execution) {
        return cache.get(
                prepareKey(),
                () -> prepare.run(() -> read(execution), execution.step(READ, PREPARED), options.stepListener));
    }

    /** The third stage, with the two before it. {@code view} is given the size of the corrected and cropped picture. */
    Picture render(Function<Area, View> view, Execution execution) {
        Function<View, Picture> fuse;
        GeometryStage.Plan plan;
        if (stack != null) {
            Picture whole = stacked(stack, execution);
            plan = plan(whole.geometry(), List.of(whole.image()), execution);
            fuse = wanted -> StreamedStack.viewed(whole, wanted, execution);
        } else {
            PreparedFrames frames = prepare(execution);
            plan = plan(frames, execution);
            fuse = wanted -> fused(frames, wanted, execution);
        }
        Area part = shown(plan);
        return geometry.run(plan, part, view.apply(part), fuse, execution.step(CORRECTING, RENDERED));
    }

    /** All four stages. A picture for the screen passes through the last one too, for its colours, but is not encoded. */
    Picture write(Function<Area, View> view, Execution execution) {
        if (writes.size() == 1) {
            return write(writes.get(0), () -> render(view, execution), execution.step(RENDERED, WRITTEN));
        }
        Picture rendered = render(view, execution);
        // An output that may not fit comes first, so that a refusal leaves no files.
        List<WriteStage> order = writes.stream()
                .sorted(Comparator.comparing(write -> write.maxBytes().isEmpty()))
                .toList();
        for (int i = 0; i < order.size(); i++) {
            write(
                    order.get(i),
                    () -> rendered,
                    execution.step(RENDERED, WRITTEN).step((double) i / order.size(), (i + 1.0) / order.size()));
        }
        Picture.Framing all = rendered.framing();
        return rendered.withFraming(
                new Picture.Framing(all.whole(), writes.get(0).crop().within(all.whole()), all.upright()), List.of());
    }

    /** Returns what the picture will show, without fusing the frames. */
    Picture.Framing framing(PreparedFrames frames, Execution execution) {
        GeometryStage.Plan plan = plan(frames, execution);
        return new Picture.Framing(plan.correction().whole(), shown(plan), plan.measured());
    }

    /** Gives a picture that covers a frame, at any size, the geometry of a region of the result. */
    Image corrected(Image picture, Area region, double scale, Execution execution) {
        PreparedFrames frames = prepare(execution);
        GeometryStage.Plan plan = plan(frames, execution);
        Image shot = read(execution).images().get(0);
        Area fused = frames.geometry().area();
        Area shown = shown(plan);
        return plan.correction()
                .apply(
                        Resizing.toFit(
                                picture,
                                (int) Math.ceil(scale * Math.max(shot.width(), shot.height())),
                                execution.step(1, 1)),
                        new Area(-fused.x(), -fused.y(), shot.width(), shot.height()),
                        new Area(shown.x() + region.x(), shown.y() + region.y(), region.width(), region.height()),
                        scale,
                        execution.step(1, 1));
    }

    private GeometryStage.Plan plan(PreparedFrames frames, Execution execution) {
        return plan(atFullSize(frames.geometry()), frames.images(), execution);
    }

    /** Returns the part of the corrected picture that any output shows. */
    private Area shown(GeometryStage.Plan plan) {
        return writes.stream()
                .map(write -> Preset.naming(
                        write.output().preset(),
                        () -> write.crop().within(plan.correction().whole())))
                .reduce(Crop::around)
                .orElseThrow();
    }

    /** Stops after the second stage, and delivers the frames at the size that was asked for. */
    PreparedFrames writeFrames(Execution execution) {
        PreparedFrames frames = prepare(execution);
        sideOutputs.write(
                frames, null, writes.get(0).options(), execution.step(PREPARED, WRITTEN), options.stepListener);
        List<Image> resized = frames.images().stream()
                .map(frame -> writes.get(0).resized(frame, frames.geometry().area(), execution))
                .toList();
        return new PreparedFrames(resized, frames.encoding(), frames.geometry(), frames.movement(), frames.warnings());
    }

    Report report(Picture picture) {
        return new Report(
                picture, recorded(settings), render.method().wrap(), source.headers(), inputs.passedOver(), notes);
    }

    /** Nothing has been rendered, so the parameters have their given values. */
    Report report(PreparedFrames frames) {
        Map<String, Object> parameters = new LinkedHashMap<>();
        options.method.parameters().forEach(parameter -> parameters.put(parameter.name(), parameter.defaultValue()));
        Rendering none = new Rendering(frames.images().get(0), parameters, List.of());
        return report(Picture.of(none, options.method, frames.geometry(), frames.movement(), frames.warnings()));
    }

    private GeometryStage.Plan plan(Geometry aligned, List<Image> frames, Execution execution) {
        Area frame = prepare.settings().crops() ? new Area(0, 0, source.width(), source.height()) : aligned.area();
        return cache.get(
                new StageCache.Key<>(GeometryStage.Plan.class, prepareKey(), geometry),
                () -> geometry.plan(
                        aligned,
                        frame,
                        wanted -> cache.get(
                                        new StageCache.Key<>(Measured.class, prepareKey(), wanted),
                                        () -> new Measured(Upright.measure(
                                                frames, wanted.camera(), wanted.quarters(), execution.step(0, 0))))
                                .tilt));
    }

    private Picture stacked(StreamedStack frames, Execution execution) {
        StackedBy method = new StackedBy(
                MethodSettings.of(render.method()), render.method().sampleType());
        return cache.get(new StageCache.Key<>(Picture.class, prepareKey(), method), () -> {
            options.stepListener.accept("stacking");
            return frames.run(options.reading, execution.step(0, CORRECTING));
        });
    }

    private Picture fused(PreparedFrames frames, View view, Execution execution) {
        double start = sideOutputs.any() ? SAVED : PREPARED;
        sideOutputs.write(
                frames,
                render.fuses() ? render.method() : null,
                writes.get(0).options(),
                execution.step(PREPARED, start),
                options.stepListener);
        Picture picture = render.run(
                frames,
                cachedBracket(frames, view, execution),
                view,
                execution.step(start, CORRECTING),
                options.stepListener);
        return picture.withGeometry(atFullSize(picture.geometry()));
    }

    private Picture write(WriteStage write, Supplier<Picture> picture, Execution execution) {
        String preset = write.output().preset();
        Settings own = options.settingsOf(preset);
        Fingerprint made = options.seals != null
                ? options.seals.apply(preset)
                : new Fingerprint(identity.fingerprint(), own.fingerprint(), "");
        return Preset.naming(
                preset,
                () -> write.run(picture, recorded(own), made, render.headroom(), execution, options.stepListener));
    }

    private StageCache.Key<ReadStage.Frames> readKey() {
        return new StageCache.Key<>(ReadStage.Frames.class, null, read);
    }

    private StageCache.Key<PreparedFrames> prepareKey() {
        return new StageCache.Key<>(PreparedFrames.class, readKey(), prepare);
    }

    /** The method keeps its own intermediate results in the bracket, so a changed parameter repeats only the work that depends on it. */
    private CachedBracket cachedBracket(PreparedFrames frames, View view, Execution execution) {
        Image first = frames.images().get(0);
        int reduction = view instanceof View.Preview size && !source.areLayers()
                ? Reduction.of(
                        first.width(), first.height(), Math.max(size.width(), size.height()), LEAST_PREVIEW_PIXELS)
                : 1;
        return cache.get(
                new StageCache.Key<>(
                        CachedBracket.class,
                        prepareKey(),
                        reduction == 1 ? new FullSize() : new PreviewSize(reduction)),
                () -> Fusion.open(Reduction.apply(frames.images(), reduction, execution)));
    }

    /** The frames are read smaller only if nothing counts in their full-size pixels, or shows them. */
    private int reduction() {
        boolean fullSize = product != Output.Product.PICTURE
                || source.areLayers()
                || prepare.needsFullSize()
                || geometry.warps()
                || crops()
                || sideOutputs.any();
        int side = writes.stream()
                .mapToInt(write -> write.size().orElse(Integer.MAX_VALUE))
                .max()
                .orElseThrow();
        return fullSize
                ? 1
                : Reduction.of(
                        source.width(), source.height(), side, render.method().leastPixels());
    }

    private boolean crops() {
        return writes.stream().anyMatch(write -> !write.crop().equals(Crop.NONE));
    }

    private boolean streams() {
        return product == Output.Product.PICTURE
                && render.merging() == null
                && prepare.settings().stacks()
                && !prepare.settings().deghosts()
                && render.method().fusesInTurn()
                && !sideOutputs.any();
    }

    private Geometry atFullSize(Geometry found) {
        int reduction = read.reduction();
        if (reduction == 1) {
            return found;
        }
        Area area = found.area();
        // A RAW file's header can misstate its size.
        boolean asStated = area.width() == Resampling.reduced(source.width(), reduction)
                && area.height() == Resampling.reduced(source.height(), reduction);
        return asStated
                ? found.enlarged(source.width(), source.height())
                : found.enlarged(reduction * area.width(), reduction * area.height());
    }

    private Settings recorded(Settings own) {
        return own.tiedTo(List.of(identity.fingerprint()));
    }
}
