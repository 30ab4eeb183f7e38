/** Radiance maps from brackets, and gain maps for screens that can show more than white. */
@NullMarked
package dev.exposurefusion.hdr;

import org.jspecify.annotations.NullMarked;
