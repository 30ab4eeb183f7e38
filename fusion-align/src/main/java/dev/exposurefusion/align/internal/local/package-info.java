/** Local alignment, for what a homography cannot correct: parallax and lens distortion. */
@NullMarked
package dev.exposurefusion.align.internal.local;

import org.jspecify.annotations.NullMarked;
