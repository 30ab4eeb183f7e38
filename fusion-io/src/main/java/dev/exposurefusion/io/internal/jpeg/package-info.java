/** JPEG, after ITU-T T.81: a decoder that streams even progressive files, and an encoder that runs on many threads. */
@NullMarked
package dev.exposurefusion.io.internal.jpeg;

import org.jspecify.annotations.NullMarked;
