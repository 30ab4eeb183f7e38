/** Prepares a bracket for fusion: {@link dev.exposurefusion.align.Aligner} undoes the camera's movement, and {@link dev.exposurefusion.align.Deghoster} the scene's. */
@NullMarked
package dev.exposurefusion.align;

import org.jspecify.annotations.NullMarked;
