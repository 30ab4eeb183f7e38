package dev.exposurefusion.core;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.internal.job.Reuse;
import dev.exposurefusion.core.internal.shared.Composition;
import dev.exposurefusion.core.internal.shared.CoreAccess;
import dev.exposurefusion.core.internal.shared.Outcome;
import dev.exposurefusion.core.internal.shared.Renderer;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;

/** The one way in for our other modules. */
final class ModuleAccess extends CoreAccess {
    @Override
    public Execution askingForSpareMemory(Execution execution, LongPredicate mayTake) {
        return execution.asking(mayTake);
    }

    @Override
    public Composition composition(Fusion fusion) {
        return fusion.plan().composition();
    }

    @Override
    public Outcome fuse(Fusion fusion, List<Image> frames) {
        return fusion.run().fuse(frames);
    }

    @Override
    public Outcome fuseInTurn(Fusion fusion, int count, IntFunction<Image> frames) {
        return fusion.run().fuseInTurn(count, frames);
    }

    @Override
    public Renderer renderer(List<Image> frames) {
        Reuse reuse = new Reuse();
        return (fusion, view) -> fusion.run().fuse(frames, reuse, view);
    }

    @Override
    public long leastPixels(Fusion fusion) {
        return fusion.plan().leastPixels();
    }
}
