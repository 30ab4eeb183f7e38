/** Curves applied before and after the blend. */
@NullMarked
package dev.exposurefusion.core.internal.tone;

import org.jspecify.annotations.NullMarked;
