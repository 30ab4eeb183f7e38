/** Finds the vertical lines of a picture, and the point in which they meet. */
@NullMarked
package dev.exposurefusion.align.internal.upright;

import org.jspecify.annotations.NullMarked;
