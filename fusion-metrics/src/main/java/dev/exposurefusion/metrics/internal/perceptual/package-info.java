/** The parts of Martínez-Cañada and Pedersen's fusion in CIELAB. */
@NullMarked
package dev.exposurefusion.metrics.internal.perceptual;

import org.jspecify.annotations.NullMarked;
