/** Remappers that simulate a bracket from one picture, and the methods made from them. */
@NullMarked
package dev.exposurefusion.singleimage.internal;

import org.jspecify.annotations.NullMarked;
