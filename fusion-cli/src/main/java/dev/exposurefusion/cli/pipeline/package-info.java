/** What the command line does to a bracket and how it names results, free of any file system, for other drivers of batches. */
@NullMarked
package dev.exposurefusion.cli.pipeline;

import org.jspecify.annotations.NullMarked;
