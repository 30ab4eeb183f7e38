/** The parameters of {@code wgif} and {@code wgif-detail}. */
@NullMarked
package dev.exposurefusion.detail;

import org.jspecify.annotations.NullMarked;
