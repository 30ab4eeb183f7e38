/** Turns a sensor's linear colours into a finished frame, as a DNG's tags ask, and writes radiance as a DNG. */
@NullMarked
package dev.exposurefusion.io.internal.raw;

import org.jspecify.annotations.NullMarked;
