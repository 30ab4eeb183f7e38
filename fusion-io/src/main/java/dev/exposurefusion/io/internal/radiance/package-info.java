/** The formats of radiance maps: Radiance RGBE and PFM. */
@NullMarked
package dev.exposurefusion.io.internal.radiance;

import org.jspecify.annotations.NullMarked;
