/** Corrections for focus stacks: sensor defects and flicker. */
@NullMarked
package dev.exposurefusion.align.internal.stack;

import org.jspecify.annotations.NullMarked;
