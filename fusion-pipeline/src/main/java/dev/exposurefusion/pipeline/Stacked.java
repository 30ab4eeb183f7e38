package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.internal.shared.Geometry;
import dev.exposurefusion.core.Rendering;

/** A focus stack that was fused frame by frame, and how its frames lay. */
record Stacked(Rendering outcome, Geometry geometry) {}
