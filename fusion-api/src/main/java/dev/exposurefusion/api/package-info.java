/** What every program handles: images, their metadata, parameters and exceptions. */
@NullMarked
package dev.exposurefusion.api;

import org.jspecify.annotations.NullMarked;
