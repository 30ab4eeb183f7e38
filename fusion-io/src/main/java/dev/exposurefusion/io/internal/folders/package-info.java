/** Finds the pictures in a folder, and the brackets among them. */
@NullMarked
package dev.exposurefusion.io.internal.folders;

import org.jspecify.annotations.NullMarked;
