/** What alignment and deghosting share: reduced copies of frames, and tone curves between exposures. */
@NullMarked
package dev.exposurefusion.align.internal;

import org.jspecify.annotations.NullMarked;
