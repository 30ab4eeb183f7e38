package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.internal.shared.Geometry;
import dev.exposurefusion.core.internal.shared.Outcome;

/** A focus stack that was fused frame by frame, and how its frames lay. */
record Stacked(Outcome outcome, Geometry geometry) {}
