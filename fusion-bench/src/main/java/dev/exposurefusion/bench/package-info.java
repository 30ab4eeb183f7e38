/** Measures speed, memory and quality beside other programs. */
@NullMarked
package dev.exposurefusion.bench;

import org.jspecify.annotations.NullMarked;
