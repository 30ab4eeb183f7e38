/** Scores that judge a result against its bracket or its radiance map. They see the result as 8-bit, and ignore masks. */
@NullMarked
package dev.exposurefusion.metrics;

import org.jspecify.annotations.NullMarked;
