/** The parts of Bruce's ExpoBlend. */
@NullMarked
package dev.exposurefusion.metrics.internal.expoblend;

import org.jspecify.annotations.NullMarked;
