/** What the pipeline uses of this module beyond its API. */
@NullMarked
package dev.exposurefusion.io.internal.shared;

import org.jspecify.annotations.NullMarked;
