/** Turns enfuse's command line into a pipeline's settings. */
@NullMarked
package dev.exposurefusion.cli.enfuse;

import org.jspecify.annotations.NullMarked;
