/** What our own modules share and users do not need. */
@NullMarked
package dev.exposurefusion.core.internal.shared;

import org.jspecify.annotations.NullMarked;
