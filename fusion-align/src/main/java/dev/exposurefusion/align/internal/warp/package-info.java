/** Resampling. */
@NullMarked
package dev.exposurefusion.align.internal.warp;

import org.jspecify.annotations.NullMarked;
