package dev.exposurefusion.io.internal.raw;

import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;

/** A correction that a DNG asks for (DNG 1.7, chapter 7). Its coordinates are shares of the picture, so it suits any size. */
@FunctionalInterface
public interface Opcode {
    /** {@code type} is that of the sensor's samples, for a correction that has to store them. */
    Raster apply(Raster camera, SampleType type, Execution execution);
}
