/** A small ray tracer, and the room that it draws for the demo. Lengths are in metres; y is up and z points to the window. */
@NullMarked
package dev.exposurefusion.cli.demo;

import org.jspecify.annotations.NullMarked;
