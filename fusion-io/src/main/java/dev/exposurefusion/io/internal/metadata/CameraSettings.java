package dev.exposurefusion.io.internal.metadata;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The camera's settings for one picture.
 *
 * @param camera make and model
 * @param serial the serial number, or ""
 * @param shutter seconds, or 0 if unknown
 * @param stops log2 of shutter x (ISO / 100) / aperture squared, or NaN if none of them is known
 * @param absolute whether shutter and aperture are known, so that the stops tell how bright the scene was; some cameras hide the ISO
 * @param bias exposure compensation in stops, or NaN
 * @param mode EXIF's ExposureMode, or -1
 * @param focalLength millimetres, or NaN
 */
public record CameraSettings(
        String camera,
        String serial,
        @Nullable LocalDateTime time,
        double shutter,
        double stops,
        boolean absolute,
        double bias,
        int mode,
        double focalLength) {
    public static final int AUTO = 0;
    public static final int MANUAL = 1;
    public static final int AUTO_BRACKET = 2;

    private static final int SHUTTER = 0x829A;
    static final int APERTURE = 0x829D;
    private static final int ISO = 0x8827;
    private static final int EXPOSURE_INDEX = 0x8832;
    private static final int TAKEN = 0x9003;
    private static final int DIGITISED = 0x9004;
    private static final int APEX_SHUTTER = 0x9201;
    private static final int APEX_APERTURE = 0x9202;
    private static final int BIAS = 0x9204;
    static final int FOCAL_LENGTH = 0x920A;
    private static final int TAKEN_FRACTION = 0x9291;
    private static final int EXPOSURE_MODE = 0xA402;
    private static final int SERIAL_NUMBER = 0xA431;

    public static CameraSettings of(Exif exif) {
        IfdTree photo = exif.photo;
        double shutter = positive(photo.number(SHUTTER), Math.pow(2, -photo.number(APEX_SHUTTER)));
        double aperture = positive(photo.number(APERTURE), Math.pow(2, photo.number(APEX_APERTURE) / 2));
        double iso = positive(photo.number(ISO) == 65535 ? 0 : photo.number(ISO), photo.number(EXPOSURE_INDEX));
        double light = positive(shutter, 1) * positive(iso, 100) / 100 / Math.pow(positive(aperture, 1), 2);
        double mode = photo.number(EXPOSURE_MODE);
        return new CameraSettings(
                exif.main.text(Exif.MAKE) + "/" + exif.main.text(Exif.MODEL),
                photo.text(SERIAL_NUMBER),
                time(exif),
                shutter,
                shutter + aperture + iso == 0 ? Double.NaN : Math.log(light) / Math.log(2),
                shutter * aperture > 0,
                photo.number(BIAS),
                Double.isNaN(mode) ? -1 : (int) mode,
                photo.number(FOCAL_LENGTH));
    }

    /** Returns EXIF that states these values. Any that is null or 0 is left out. */
    public static Exif toExif(
            String make,
            String model,
            @Nullable LocalDateTime time,
            double shutter,
            double aperture,
            double iso,
            double focalLength) {
        Exif exif = Exif.none();
        exif.fillIn(Exif.MAKE, make);
        exif.fillIn(Exif.MODEL, model);
        if (time != null) {
            exif.photo.put(
                    TAKEN, TiffField.of(time.format(DateTimeFormatter.ofPattern("yyyy:MM:dd HH:mm:ss", Locale.ROOT))));
        }
        Map.of(SHUTTER, shutter, APERTURE, aperture, FOCAL_LENGTH, focalLength).forEach((tag, value) -> {
            if (value > 0) {
                exif.photo.put(tag, TiffField.of(exif.order(), TiffField.RATIONAL, Math.round(1e6 * value), 1_000_000));
            }
        });
        if (iso > 0) {
            exif.photo.put(ISO, TiffField.of(exif.order(), TiffField.SHORT, (long) Math.min(iso, 65535)));
        }
        return exif;
    }

    /** Returns the stops if they tell how bright the scene was, or else NaN. */
    double absoluteStops() {
        return absolute ? stops : Double.NaN;
    }

    public boolean canBeGrouped() {
        return time != null && !Double.isNaN(level());
    }

    /** Returns the brightness in stops: from the settings, or failing those from the compensation. */
    public double level() {
        return Double.isNaN(stops) ? bias : stops;
    }

    private static @Nullable LocalDateTime time(Exif exif) {
        String fraction = exif.photo.text(TAKEN_FRACTION);
        int nanos = fraction.matches("[0-9]+") ? Integer.parseInt((fraction + "00000000").substring(0, 9)) : 0;
        for (String text : List.of(exif.photo.text(TAKEN), exif.photo.text(DIGITISED), exif.main.text(Exif.MODIFIED))) {
            try {
                int[] n = Arrays.stream(text.split("[^0-9]+"))
                        .limit(6)
                        .mapToInt(Integer::parseInt)
                        .toArray();
                if (n.length == 6) {
                    return LocalDateTime.of(n[0], n[1], n[2], n[3], n[4], n[5], nanos);
                }
            } catch (NumberFormatException | DateTimeException e) {
                // A camera whose clock was never set writes blanks or zeros.
            }
        }
        return null;
    }

    /** Returns the first that is a plausible positive number, or 0. */
    private static double positive(double first, double second) {
        return first > 1e-9 && first < 1e9 ? first : second > 1e-9 && second < 1e9 ? second : 0;
    }
}
