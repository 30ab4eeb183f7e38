package dev.exposurefusion.core;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.internal.engine.PassProgress;
import dev.exposurefusion.core.internal.engine.StreamingEngine;
import dev.exposurefusion.core.internal.job.FusionJob;
import dev.exposurefusion.core.internal.job.MethodPlan;
import dev.exposurefusion.core.internal.job.RunningJob;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs a {@code Fusion}: checks the frames, starts the job, labels its result, and explains a full heap. */
record FusionRun(
        MethodPlan plan,
        Execution execution,
        @Nullable Integer reference,
        @Nullable SampleType sampleType,
        Wrap wrap) {

    Rendering render(CachedBracket bracket, View view) {
        List<Image> frames = bracket.frames;
        bracket.requireRenderable(view);
        requireReferenceAmong(frames.size());
        Metadata metadata = frames.get(reference == null ? Brackets.bestExposed(frames) : reference)
                .metadata();
        SampleType deepest =
                Collections.max(frames.stream().map(Image::sampleType).toList());
        warnOfMixedProfiles(frames);
        return run(bracket, view, job -> labelled(job.fuse(sampleType == null ? deepest : sampleType, view), metadata));
    }

    List<Image> weights(List<Image> frames) {
        return run(
                new CachedBracket(frames),
                View.WHOLE,
                job -> job.weights(sampleType == null ? SampleType.UINT8 : sampleType));
    }

    boolean fusesInTurn() {
        return wrap == Wrap.NONE && RunningJob.suits(plan);
    }

    Rendering renderInTurn(int count, IntFunction<Image> frames) {
        int chosen = reference == null ? 0 : reference;
        if (count < 1 || !fusesInTurn()) {
            return new FusionRun(plan, execution, chosen, sampleType, wrap)
                    .render(new CachedBracket(all(count, frames)), View.WHOLE);
        }
        requireReferenceAmong(count);
        return execution.watched(watched -> {
            RunningJob job = new RunningJob(plan, watched.newEngine(), chosen);
            MemoryEstimate[] oneFrame = {MemoryEstimate.of(1, 1, 0)};
            IntFunction<Image> reporting = index -> {
                watched.progressListener().accept(index / (count + 1.0));
                Image frame = frames.apply(index);
                oneFrame[0] = MemoryEstimate.of(List.of(frame));
                return frame;
            };
            Rendering fused = NotEnoughMemoryException.guard(
                    () -> job.fuse(count, reporting, sampleType), () -> exceeded(oneFrame[0], 0));
            watched.progressListener().accept(1);
            return labelled(fused, job.referenceMetadata());
        });
    }

    /** {@code storedBytes} is what a job that has begun tried to store, and otherwise 0. */
    MemoryEstimate memory(MemoryEstimate frames, long storedBytes) {
        return frames.withFusion(plan, wrap, sampleType, execution.threads(), storedBytes);
    }

    /** Asks for every frame, for a method that must hold them all. */
    private List<Image> all(int count, IntFunction<Image> frames) {
        List<Image> held = new ArrayList<>();
        try {
            while (held.size() < count) {
                execution.checkCancelled();
                held.add(frames.apply(held.size()));
            }
            return held;
        } catch (OutOfMemoryError | NotEnoughMemoryException full) {
            // Not by guard: the frames must be let go first, and a reader's own estimate covers only one frame.
            if (held.isEmpty()) {
                throw full instanceof NotEnoughMemoryException known
                        ? known
                        : new NotEnoughMemoryException("the first frame", 0);
            }
            Image first = held.get(0);
            held.clear();
            throw exceeded(MemoryEstimate.of(Collections.nCopies(count, first)), 0);
        }
    }

    private <T> T run(CachedBracket bracket, View view, Function<FusionJob, T> work) {
        synchronized (bracket.cache) {
            return execution.watched(watched -> {
                PassProgress progress = new PassProgress(watched.progressListener(), bracket.pixels());
                StreamingEngine engine =
                        watched.newEngine(progress).sharing(bracket.cache.stored(), bracket.storesPlanesFor(view));
                return NotEnoughMemoryException.guard(
                        () -> work.apply(new FusionJob(plan, bracket.frames, wrap, engine, progress, bracket.cache)),
                        () -> exceeded(MemoryEstimate.of(bracket.frames), engine.mostBytesStored()));
            });
        }
    }

    private NotEnoughMemoryException exceeded(MemoryEstimate frames, long storedBytes) {
        return memory(frames, storedBytes).exceeded("'" + plan.name() + "'");
    }

    private void requireReferenceAmong(int count) {
        if (reference != null && (reference < 0 || reference >= count)) {
            throw new ConfigurationException(
                    "the reference must be an index from 0 to " + (count - 1) + ", not " + reference);
        }
    }

    private Rendering labelled(Rendering fused, Metadata ofReference) {
        Metadata metadata = (plan.takesRadiance() ? LinearLight.encoded(ofReference) : ofReference)
                .withName(null)
                .withSettings(null)
                .withProcessing(plan.describe(fused.parameters()));
        return fused.withImage(fused.image().withMetadata(metadata));
    }

    private static void warnOfMixedProfiles(List<Image> frames) {
        for (int i = 1; i < frames.size(); i++) {
            if (!frames.get(i).metadata().hasSameProfile(frames.get(0).metadata())) {
                LoggerFactory.getLogger("dev.exposurefusion.core.Fusion")
                        .warn(
                                "{} and {} have different colour profiles, and are blended as they are, so the colours"
                                        + " may be wrong; Pipeline and ImageFiles.asBracket convert them to one",
                                Brackets.nameOf(frames, 0),
                                Brackets.nameOf(frames, i));
                return;
            }
        }
    }
}
