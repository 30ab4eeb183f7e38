/** Reads and writes OpenEXR: single-part files of RGB or grey, in lines or tiles. */
@NullMarked
package dev.exposurefusion.io.internal.exr;

import org.jspecify.annotations.NullMarked;
