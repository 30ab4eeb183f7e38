package dev.exposurefusion.core.internal.shared;

import dev.exposurefusion.core.Fusion;

/** Fuses one list of frames again and again, and redoes only what a change of method or parameter affects. For one thread at a time. */
@FunctionalInterface
public interface Renderer {
    Outcome render(Fusion fusion, View view);
}
