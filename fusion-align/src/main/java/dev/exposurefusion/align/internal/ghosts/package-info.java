/** Things that moved. */
@NullMarked
package dev.exposurefusion.align.internal.ghosts;

import org.jspecify.annotations.NullMarked;
