/** The command {@code fusion batch} as a Spark job, for {@code spark-submit}. */
@NullMarked
package dev.exposurefusion.spark;

import org.jspecify.annotations.NullMarked;
