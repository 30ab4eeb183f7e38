/** The default method; docs/structure.md explains it. */
@NullMarked
package dev.exposurefusion.core.internal.structure;

import org.jspecify.annotations.NullMarked;
