/** What our own modules share and users do not need. */
@NullMarked
package dev.exposurefusion.align.internal.shared;

import org.jspecify.annotations.NullMarked;
