/** PNG, after the W3C's third edition, streamed a row at a time with every checksum verified. */
@NullMarked
package dev.exposurefusion.io.internal.png;

import org.jspecify.annotations.NullMarked;
