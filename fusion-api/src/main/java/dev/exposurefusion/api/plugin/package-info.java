/** What plugins implement, and the lazily computed rasters that they work on. */
@NullMarked
package dev.exposurefusion.api.plugin;

import org.jspecify.annotations.NullMarked;
