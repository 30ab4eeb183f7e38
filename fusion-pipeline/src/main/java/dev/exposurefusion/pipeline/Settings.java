package dev.exposurefusion.pipeline;

import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that a {@link Pipeline} is told. It is changed only between being copied and being given to a new pipeline. */
final class Settings {
    Fusion fusion;
    boolean align = true;
    boolean crop;
    boolean preferRaw;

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
        return deghost == null ? align && isOwnMethod() : deghost;
    }

    boolean alignsLocally() {
        return align && (isOwnMethod() || deghosts());
    }

    /** A paper's method gives the paper's pixels, so nothing is done to its frames that was not asked for. */
    private boolean isOwnMethod() {
        return fusion.name().equals("structure") || fusion.name().startsWith("structure+");
    }
}
