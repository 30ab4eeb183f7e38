/** Focus stacking. */
@NullMarked
package dev.exposurefusion.detail.internal.focus;

import org.jspecify.annotations.NullMarked;
