/** The blenders and the Burt-Adelson pyramid. */
@NullMarked
package dev.exposurefusion.core.internal.blend;

import org.jspecify.annotations.NullMarked;
