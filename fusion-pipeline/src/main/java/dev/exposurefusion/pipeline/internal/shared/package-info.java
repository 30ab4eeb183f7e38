/** What the pipeline shares with our own applications. It is not API. */
@NullMarked
package dev.exposurefusion.pipeline.internal.shared;

import org.jspecify.annotations.NullMarked;
