package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Wrap;
import dev.exposurefusion.hdr.GainMaps;
import dev.exposurefusion.hdr.Merger;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.Placement;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that a {@link Pipeline} is told. It is changed only between being copied and being given to a new pipeline. */
final class Settings {
    Fusion fusion;
    boolean align = true;
    boolean crop;
    boolean preferRaw;
    boolean stack;
    boolean hdr;
    double headroom = GainMaps.STANDARD_HEADROOM;

    /** With the exposures that the caller gave, if any, and their number. */
    @Nullable
    Merger merger;

    int exposures;

    /** Null to go by GPano. */
    @Nullable
    Boolean wrap;

    /** Null until it is asked for or refused. */
    @Nullable
    Boolean deghost;

    ReadOptions reading = ReadOptions.defaults();
    WriteOptions writing = WriteOptions.defaults();
    Execution execution = Execution.standard();
    MemoryBudget budget = MemoryBudget.heap();
    Consumer<String> stepListener = step -> {};

    @Nullable
    Path weightsFolder;

    @Nullable
    Path alignedFolder;

    Settings(Fusion fusion) {
        this.fusion = fusion;
    }

    Settings copy() {
        Settings copy = new Settings(fusion);
        copy.align = align;
        copy.crop = crop;
        copy.preferRaw = preferRaw;
        copy.stack = stack;
        copy.hdr = hdr;
        copy.headroom = headroom;
        copy.merger = merger;
        copy.exposures = exposures;
        copy.wrap = wrap;
        copy.deghost = deghost;
        copy.reading = reading;
        copy.writing = writing;
        copy.execution = execution;
        copy.budget = budget;
        copy.stepListener = stepListener;
        copy.weightsFolder = weightsFolder;
        copy.alignedFolder = alignedFolder;
        return copy;
    }

    boolean deghosts() {
        return deghost == null ? align && isOwnMethod() && !stack : deghost;
    }

    void requireGainMapFits(ImageFormat format) {
        if (hdr && format != ImageFormat.JPEG) {
            throw new ConfigurationException(
                    "only a JPEG can hold a gain map, not a " + format + "; write a .jpg file, or leave out --hdr");
        }
    }

    boolean stacks() {
        return stack || isMethod("focus");
    }

    /** Returns which edges meet, for frames of this size and metadata. */
    Wrap wrap(List<Metadata> frames, int width, int height) {
        if (fusion.wrap() != Wrap.NONE) {
            return fusion.wrap();
        }
        if (!(wrap == null ? frames.stream().anyMatch(frame -> Placement.isFullCircle(frame, width, height)) : wrap)) {
            return Wrap.NONE;
        }
        return frames.stream().allMatch(frame -> Placement.reachesPoles(frame, width, height))
                ? Wrap.SPHERE
                : Wrap.CIRCLE;
    }

    /** Layers are in their places already. Deghosting copies whole canvases, and needs them to overlap. */
    Settings forLayers(boolean overlapping) {
        Settings copy = copy();
        copy.deghost = deghost == null ? deghosts() && overlapping : deghost;
        copy.align = false;
        return copy;
    }

    boolean alignsLocally() {
        return align && (isOwnMethod() || deghosts());
    }

    /** A paper's method gives the paper's pixels, so nothing is done to its frames that was not asked for. */
    private boolean isOwnMethod() {
        return isMethod("structure");
    }

    private boolean isMethod(String name) {
        return fusion.name().equals(name) || fusion.name().startsWith(name + "+");
    }
}
