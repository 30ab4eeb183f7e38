/** The whole job in one call: {@link dev.exposurefusion.pipeline.Pipeline}. */
@NullMarked
package dev.exposurefusion.pipeline;

import org.jspecify.annotations.NullMarked;
