/** A sample third-party plugin: a weight metric, and a method that uses it. It needs only {@code fusion-api}. */
@NullMarked
package dev.exposurefusion.examples.plugin;

import org.jspecify.annotations.NullMarked;
