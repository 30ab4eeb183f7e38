/** Deghosting: finding what moved between frames, and replacing it with a prediction from another exposure. */
@NullMarked
package dev.exposurefusion.align.internal.ghosts;

import org.jspecify.annotations.NullMarked;
