/** The local statistics behind the scores, computed tile by tile. */
@NullMarked
package dev.exposurefusion.metrics.internal.score;

import org.jspecify.annotations.NullMarked;
