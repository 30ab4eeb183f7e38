/** The front door: {@link dev.exposurefusion.core.Fusion}, how it runs, and the plugins that it finds. */
@NullMarked
package dev.exposurefusion.core;

import org.jspecify.annotations.NullMarked;
