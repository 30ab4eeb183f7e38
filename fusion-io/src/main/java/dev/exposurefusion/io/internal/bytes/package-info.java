/** Bytes from any source, their compression, and the sharing of that work between threads. */
@NullMarked
package dev.exposurefusion.io.internal.bytes;

import org.jspecify.annotations.NullMarked;
