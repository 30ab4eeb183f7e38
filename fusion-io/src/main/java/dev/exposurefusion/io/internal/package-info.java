/** What the codecs share. Not part of the API. */
@NullMarked
package dev.exposurefusion.io.internal;

import org.jspecify.annotations.NullMarked;
