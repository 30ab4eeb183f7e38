/** The {@code fusion} command. It starts at {@link dev.exposurefusion.cli.Main}. */
@NullMarked
package dev.exposurefusion.cli;

import org.jspecify.annotations.NullMarked;
