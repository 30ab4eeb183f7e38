/** The camera's movement, as one homography for each frame. */
@NullMarked
package dev.exposurefusion.align.internal.global;

import org.jspecify.annotations.NullMarked;
