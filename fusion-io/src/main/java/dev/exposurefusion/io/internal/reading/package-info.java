/** Chooses each file's decoder, and makes the frames of a bracket agree. */
@NullMarked
package dev.exposurefusion.io.internal.reading;

import org.jspecify.annotations.NullMarked;
