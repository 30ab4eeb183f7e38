package dev.exposurefusion.cli.pipeline;

import dev.exposurefusion.align.Aligner;
import dev.exposurefusion.align.Alignment;
import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Deghoster;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.WriteOptions;
import java.util.Collections;
import java.util.List;

/**
 * One bracket's way from frames to a picture: align, crop, deghost, fuse. It works on the caller's list in place, so
 * that a frame's memory is free as soon as the frame is replaced or fused.
 */
public final class Pipeline {
    private Pipeline() {}

    /**
     * Aligns, crops and deghosts.
     *
     * @param frames a list that may be changed, holding the only references to the frames
     */
    public static Bracket prepare(List<Image> frames, Settings settings, Execution execution) {
        Brackets.requireSameSize(frames);
        Integer chosen = settings.reference();
        int reference = chosen == null ? Brackets.bestExposed(frames) : chosen;
        Bracket bracket = settings.align() && frames.size() > 1
                ? align(
                        frames,
                        Aligner.standard()
                                .reference(reference)
                                .crop(settings.crop())
                                .execution(execution))
                : new Bracket(
                        frames,
                        reference,
                        Collections.nCopies(frames.size(), Transform.identity()),
                        new Area(0, 0, frames.get(0).width(), frames.get(0).height()),
                        List.of());
        if (settings.deghost() && frames.size() > 1) {
            Collections.copy(
                    frames,
                    Deghoster.standard()
                            .reference(reference)
                            .execution(execution)
                            .deghost(frames));
        }
        return bracket;
    }

    /** Fuses a bracket, straight to the depth that it will be written in, and lets its frames go. */
    public static Image fuse(Bracket bracket, Fusion fusion, ImageFormat format, WriteOptions writing) {
        SampleType deepest = SampleType.UINT8;
        for (Image frame : bracket.frames()) {
            deepest = frame.sampleType().compareTo(deepest) > 0 ? frame.sampleType() : deepest;
        }
        try {
            return fusion.reference(bracket.reference())
                    .sampleType(writing.depthFor(format, deepest))
                    .fuse(bracket.frames());
        } finally {
            bracket.frames().clear();
        }
    }

    private static Bracket align(List<Image> frames, Aligner aligner) {
        Alignment alignment = aligner.estimate(frames);
        for (int i = 0; i < frames.size(); i++) {
            frames.set(i, alignment.warp(i, frames.get(i)));
        }
        return new Bracket(
                frames, alignment.reference(), alignment.transforms(), alignment.area(), alignment.warnings());
    }
}
