/** Tone mapping of radiance maps. This module also registers the methods {@code sef} and {@code brighten}. */
@NullMarked
package dev.exposurefusion.singleimage;

import org.jspecify.annotations.NullMarked;
