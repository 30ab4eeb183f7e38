/** Short programs to copy. Each takes the output's path, then the inputs'. */
@NullMarked
package dev.exposurefusion.examples;

import org.jspecify.annotations.NullMarked;
