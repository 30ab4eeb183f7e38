/** What spoils a focus stack beside movement: specks on the sensor, and unsteady light. */
@NullMarked
package dev.exposurefusion.align.internal.stack;

import org.jspecify.annotations.NullMarked;
