/** TIFF 6.0 and BigTIFF, with Adobe's technical notes on Deflate, JPEG and the floating-point predictor. */
@NullMarked
package dev.exposurefusion.io.internal.tiff;

import org.jspecify.annotations.NullMarked;
