package dev.exposurefusion.core;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.internal.engine.Progress;
import dev.exposurefusion.core.internal.engine.StreamingEngine;
import dev.exposurefusion.core.internal.job.Job;
import dev.exposurefusion.core.internal.job.Plan;
import dev.exposurefusion.core.internal.job.Reuse;
import dev.exposurefusion.core.internal.job.RunningJob;
import dev.exposurefusion.core.internal.shared.Outcome;
import dev.exposurefusion.core.internal.shared.View;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs a {@link Fusion}: checks the frames, starts the job, labels its result, and explains a full heap. */
record FusionRun(
        Plan plan,
        Execution execution,
        @Nullable Integer reference,
        @Nullable SampleType sampleType,
        Wrap wrap) {
    Outcome fuse(List<Image> frames) {
        return fuse(frames, new Reuse(), View.WHOLE);
    }

    Outcome fuse(List<Image> frames, Reuse reuse, View view) {
        List<Image> bracket = List.copyOf(frames);
        Brackets.requireSameSize(bracket);
        requireReferenceAmong(bracket.size());
        Metadata metadata = bracket.get(reference == null ? Brackets.bestExposed(bracket) : reference)
                .metadata();
        SampleType deepest =
                Collections.max(bracket.stream().map(Image::sampleType).toList());
        warnOfMixedProfiles(bracket);
        return run(
                bracket,
                reuse,
                view,
                job -> labelled(job.fuse(sampleType == null ? deepest : sampleType, view), metadata));
    }

    List<Image> weights(List<Image> frames) {
        Brackets.requireSameSize(frames);
        return run(
                List.copyOf(frames),
                new Reuse(),
                View.WHOLE,
                job -> job.weights(sampleType == null ? SampleType.UINT8 : sampleType));
    }

    boolean fusesInTurn() {
        return wrap == Wrap.NONE && RunningJob.suits(plan);
    }

    Outcome fuseInTurn(int count, IntFunction<Image> frames) {
        int chosen = reference == null ? 0 : reference;
        if (count < 1 || !fusesInTurn()) {
            return new FusionRun(plan, execution, chosen, sampleType, wrap).fuse(all(count, frames));
        }
        requireReferenceAmong(count);
        return execution.watched(watched -> {
            AlikeFrames alike = new AlikeFrames(frames, chosen);
            try {
                RunningJob job = new RunningJob(plan, watched.newEngine(new Progress(share -> {}, 1)));
                Image fused = job.fuse(
                        count,
                        index -> {
                            watched.progressListener().accept(index / (count + 1.0));
                            return alike.get(index);
                        },
                        sampleType);
                watched.progressListener().accept(1);
                return labelled(
                        new Outcome(fused, plan.values(job.contexts()), plan.unread(job.contexts())),
                        alike.referenceMetadata());
            } catch (OutOfMemoryError full) {
                throw exceeded(alike.memory(), 0);
            }
        });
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

    private <T> T run(List<Image> frames, Reuse reuse, View view, Function<Job, T> work) {
        long pixels = (long) frames.get(0).width() * frames.get(0).height();
        return execution.watched(watched -> {
            Progress progress = new Progress(watched.progressListener(), pixels);
            StreamingEngine engine = watched.newEngine(progress)
                    .sharing(reuse.stored(), view instanceof View.Preview && pixels <= View.MOST_KEPT_PIXELS);
            try {
                return work.apply(new Job(plan, frames, wrap, engine, progress, reuse));
            } catch (OutOfMemoryError full) {
                throw exceeded(MemoryEstimate.of(frames), engine.mostBytesStored());
            }
        });
    }

    private NotEnoughMemoryException exceeded(MemoryEstimate frames, long storedBytes) {
        return frames.fusing(this, storedBytes).exceeded("'" + plan.name() + "'");
    }

    private void requireReferenceAmong(int count) {
        if (reference != null && (reference < 0 || reference >= count)) {
            throw new ConfigurationException(
                    "the reference must be an index from 0 to " + (count - 1) + ", not " + reference);
        }
    }

    private Outcome labelled(Outcome fused, Metadata ofReference) {
        Metadata metadata = (plan.takesRadiance() ? LinearLight.encoded(ofReference) : ofReference)
                .withName(null)
                .withSettings(null)
                .withProcessing(plan.describe(fused.parameters()));
        return fused.showing(fused.image().withMetadata(metadata));
    }

    private static void warnOfMixedProfiles(List<Image> frames) {
        for (int i = 1; i < frames.size(); i++) {
            if (!frames.get(i).metadata().hasSameProfile(frames.get(0).metadata())) {
                LoggerFactory.getLogger(Fusion.class)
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
