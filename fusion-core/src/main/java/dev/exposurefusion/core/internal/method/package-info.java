/** The recipes of this module's methods. */
@NullMarked
package dev.exposurefusion.core.internal.method;

import org.jspecify.annotations.NullMarked;
