/** EXIF, XMP and IPTC, and the tag directories that EXIF shares with TIFF. */
@NullMarked
package dev.exposurefusion.io.internal.metadata;

import org.jspecify.annotations.NullMarked;
