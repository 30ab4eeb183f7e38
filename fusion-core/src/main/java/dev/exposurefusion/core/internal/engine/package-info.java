/** Runs graphs of rasters: threads, bands and row buffers. */
@NullMarked
package dev.exposurefusion.core.internal.engine;

import org.jspecify.annotations.NullMarked;
