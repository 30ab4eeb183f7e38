/** Turns a recipe and a bracket into a graph of rasters. */
@NullMarked
package dev.exposurefusion.core.internal.job;

import org.jspecify.annotations.NullMarked;
