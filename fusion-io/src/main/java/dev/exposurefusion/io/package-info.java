/** Files, streams and {@code BufferedImage}s. Start at {@link dev.exposurefusion.io.ImageFiles}. */
@NullMarked
package dev.exposurefusion.io;

import org.jspecify.annotations.NullMarked;
