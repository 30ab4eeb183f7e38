package dev.exposurefusion.io.internal.metadata;

import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/**
 * The camera's settings for one picture.
 *
 * @param camera make and model
 * @param serial the serial number, or ""
 * @param shutter seconds, or 0 if unknown
 * @param stops log2 of shutter x (ISO / 100) / aperture squared, or NaN if none of them is known
 * @param bias exposure compensation in stops, or NaN
 * @param mode EXIF's ExposureMode, or -1
 * @param focalLength millimetres, or NaN
 */
public record Shot(
        String camera,
        String serial,
        @Nullable LocalDateTime time,
        double shutter,
        double stops,
        double bias,
        int mode,
        double focalLength) {
    public static final int AUTO = 0;
    public static final int MANUAL = 1;
    public static final int AUTO_BRACKET = 2;

    public boolean canBeGrouped() {
        return time != null && !Double.isNaN(level());
    }

    /** Returns the brightness in stops: from the settings, or failing those from the compensation. */
    public double level() {
        return Double.isNaN(stops) ? bias : stops;
    }
}
