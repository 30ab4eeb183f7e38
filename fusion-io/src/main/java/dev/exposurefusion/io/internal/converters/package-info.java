/** Reads RAW, HEIC, AVIF and JPEG XL through other programs. */
@NullMarked
package dev.exposurefusion.io.internal.converters;

import org.jspecify.annotations.NullMarked;
