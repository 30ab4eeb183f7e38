package dev.exposurefusion.core;

import dev.exposurefusion.core.internal.shared.CoreAccess;
import java.util.function.LongPredicate;

/** The one way in for our other modules. */
final class ModuleAccess extends CoreAccess {
    @Override
    public Execution askingForSpareMemory(Execution execution, LongPredicate mayTake) {
        return execution.asking(mayTake);
    }
}
