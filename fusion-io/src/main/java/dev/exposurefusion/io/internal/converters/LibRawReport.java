package dev.exposurefusion.io.internal.converters;

import dev.exposurefusion.io.internal.colour.Matrix3;
import dev.exposurefusion.io.internal.colour.Primaries;
import dev.exposurefusion.io.internal.metadata.CameraSettings;
import dev.exposurefusion.io.internal.metadata.Exif;
import dev.exposurefusion.io.internal.raw.Development;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code raw-identify -v} prints about a RAW file. */
record LibRawReport(String text) {
    private static final String NUMBER = "[ \t\r\n]*(-?[0-9]{1,9}(?:[.][0-9]+)?)";

    /** EXIF's orientation, by LibRaw's flip. */
    private static final int[] ORIENTATIONS = {1, 2, 4, 3, 5, 8, 6, 7};

    /** Returns the size after demosaicing, and the size after any stretching too. Both are 0 if they are not given. */
    int[] sizes() {
        return Stream.of("Image size:# x#", "Output size:# x#")
                .flatMapToDouble(line -> Arrays.stream(Arrays.copyOf(numbers(line), 2)))
                .mapToInt(side -> (int) side)
                .toArray();
    }

    String camera() {
        return line("Camera: (.*?)(?: ID: .*)?$");
    }

    int colours() {
        return (int) number("Raw colors:#");
    }

    int orientation() {
        return ORIENTATIONS[(int) number("Image flip:#") & 7];
    }

    /** A Bayer pattern repeats after four letters, and that of X-Trans does not. */
    boolean isXTrans() {
        String pattern = line("Filter pattern: ([RGB]{16})");
        return !pattern.isEmpty() && !pattern.equals(pattern.substring(0, 4).repeat(4));
    }

    /** Returns the multipliers of red, green and blue that the camera chose, or none. */
    double[] whiteBalance() {
        double[] found = numbers("(?:As shot|Camera multipliers:)###");
        return Arrays.stream(found).allMatch(gain -> gain > 0) ? found : new double[0];
    }

    double[] daylight() {
        double[] found = numbers("Derived D65 multipliers:###");
        return found.length == 3 && Arrays.stream(found).allMatch(gain -> gain > 0) ? found : new double[] {1, 1, 1};
    }

    /** Returns the matrix from balanced camera colour to XYZ under D50. For a camera that it does not know, LibRaw has the identity. */
    Optional<Matrix3> toXyz() {
        Matrix3 toSrgb = new Matrix3(numbers("Camera2RGB matrix[^:\n]*(?::[^:\n]*)?:" + "#".repeat(9)));
        return toSrgb.isCloseTo(Matrix3.IDENTITY) || toSrgb.determinant() == 0
                ? Optional.empty()
                : Optional.of(Primaries.SRGB.times(toSrgb));
    }

    /** Returns the camera's own crop. LibRaw gives it on the whole sensor, whose masked margins are on the left and top unless it reaches into them. */
    Development.Crop crop() {
        double[] inset = numbers("Raw inset, width x height:# x#(?: left:#)?(?: top:#)?");
        double[] full = numbers("Full size:# x#");
        int[] size = sizes();
        if (inset.length == 0
                || full.length == 0
                || 2 * inset[0] < size[0]
                || 2 * inset[1] < size[1]
                || size[0] != size[2]
                || size[1] != size[3]) {
            return Development.Crop.NONE;
        }
        IntToDoubleFunction origin = axis -> {
            double margin = full[axis] - size[axis];
            double given = inset[2 + axis];
            return Double.isNaN(given)
                    ? Math.floor((size[axis] - inset[axis]) / 2)
                    : given >= margin ? given - margin : given;
        };
        return Development.Crop.of(
                origin.applyAsDouble(0), origin.applyAsDouble(1), inset[0], inset[1], size[0], size[1]);
    }

    /** Returns the camera's settings as EXIF, for the formats that metadata-extractor cannot read. */
    Exif exif() {
        String[] name = camera().split(" ", 2);
        LocalDateTime time = null;
        try {
            time = LocalDateTime.parse(
                    line("Timestamp: \\w+ (.*)"), DateTimeFormatter.ofPattern("MMM ppd HH:mm:ss yyyy", Locale.US));
        } catch (DateTimeException unknown) {
            // The file has no time.
        }
        double perSecond = number("Shutter: 1/#");
        return CameraSettings.toExif(
                name[0],
                name[name.length - 1],
                time,
                perSecond > 0 ? 1 / perSecond : number("Shutter:#"),
                number("Aperture: f/#"),
                number("ISO speed:#"),
                number("Focal length:#"));
    }

    private String line(String pattern) {
        Matcher found = Pattern.compile("(?m)^" + pattern).matcher(text);
        return found.find() ? found.group(1).strip() : "";
    }

    private double number(String pattern) {
        return Arrays.copyOf(numbers(pattern), 1)[0];
    }

    /** Each # in the pattern stands for a number. One in an optional part that is missing is NaN. */
    private double[] numbers(String pattern) {
        Matcher found =
                Pattern.compile("(?m)^[ \t]*" + pattern.replace("#", NUMBER)).matcher(text);
        return !found.find()
                ? new double[0]
                : IntStream.rangeClosed(1, found.groupCount())
                        .mapToDouble(i -> found.group(i) == null ? Double.NaN : Double.parseDouble(found.group(i)))
                        .toArray();
    }
}
