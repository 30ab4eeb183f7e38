/** Recovering a camera's response, merging, and shaping the gain. */
@NullMarked
package dev.exposurefusion.hdr.internal;

import org.jspecify.annotations.NullMarked;
