/** The preparation of frames, which the pipeline uses too. It is not API. */
@NullMarked
package dev.exposurefusion.align.internal.shared;

import org.jspecify.annotations.NullMarked;
