/** The looks of the {@code structure} method: metering a scene, and the photographer's controls. */
@NullMarked
package dev.exposurefusion.core.internal.structure.look;

import org.jspecify.annotations.NullMarked;
