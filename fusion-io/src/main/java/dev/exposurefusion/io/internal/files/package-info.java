/** Files on a disk: their names, writing them safely, and what to tell a user when they are refused. */
@NullMarked
package dev.exposurefusion.io.internal.files;

import org.jspecify.annotations.NullMarked;
