/** The measures that enfuse adds up, as its manual defines them. */
@NullMarked
package dev.exposurefusion.core.internal.additive;

import org.jspecify.annotations.NullMarked;
