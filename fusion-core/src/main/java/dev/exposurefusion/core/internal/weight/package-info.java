/** The three measures of Mertens et al. */
@NullMarked
package dev.exposurefusion.core.internal.weight;

import org.jspecify.annotations.NullMarked;
