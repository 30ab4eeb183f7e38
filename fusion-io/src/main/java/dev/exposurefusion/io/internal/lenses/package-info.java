/** Reads the Lensfun database. */
@NullMarked
package dev.exposurefusion.io.internal.lenses;

import org.jspecify.annotations.NullMarked;
