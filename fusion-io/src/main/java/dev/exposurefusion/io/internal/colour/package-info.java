/** Colour profiles. The JDK's colour management is loaded only when two of them differ, or for CMYK. */
@NullMarked
package dev.exposurefusion.io.internal.colour;

import org.jspecify.annotations.NullMarked;
