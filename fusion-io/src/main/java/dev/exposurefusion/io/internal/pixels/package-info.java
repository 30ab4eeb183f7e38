/** What the codecs share: a picture's header, and the way between a file's rows and an image's planes. */
@NullMarked
package dev.exposurefusion.io.internal.pixels;

import org.jspecify.annotations.NullMarked;
