/** Fast building blocks for plugins: arithmetic on rows, and filters on rasters. */
@NullMarked
package dev.exposurefusion.core.filter;

import org.jspecify.annotations.NullMarked;
