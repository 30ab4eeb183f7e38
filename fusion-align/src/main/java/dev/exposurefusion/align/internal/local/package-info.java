/** What a homography leaves: parallax and the bending of a lens. */
@NullMarked
package dev.exposurefusion.align.internal.local;

import org.jspecify.annotations.NullMarked;
