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
    boolean deghost;
    ReadOptions reading = ReadOptions.defaults();
    WriteOptions writing = WriteOptions.defaults();
    Execution execution = Execution.standard();
    MemoryBudget budget = MemoryBudget.heap();
    Consumer<String> stepListener = step -> {};

    @Nullable
    Path weightsFolder;

    Settings(Fusion fusion) {
        this.fusion = fusion;
    }

    Settings copy() {
        Settings copy = new Settings(fusion);
        copy.align = align;
        copy.crop = crop;
        copy.deghost = deghost;
        copy.reading = reading;
        copy.writing = writing;
        copy.execution = execution;
        copy.budget = budget;
        copy.stepListener = stepListener;
        copy.weightsFolder = weightsFolder;
        return copy;
    }
}
