package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.Metadata;
import java.util.Map;
import java.util.Optional;

/** Where a layer's top left corner lies on its canvas, in pixels. TIFF states it in units of the resolution. */
public record Position(int x, int y) {
    public static final Position ORIGIN = new Position(0, 0);

    private static final int X = 286;
    private static final int Y = 287;
    private static final int CANVAS_WIDTH = 33300;
    private static final int CANVAS_HEIGHT = 33301;

    /** The largest coordinate: beyond any real canvas, but small enough that adding a width cannot overflow. */
    private static final int FARTHEST = 1 << 28;

    private static final int FINEST_DENOMINATOR = 1 << 24;
    private static final int DEFAULT_RESOLUTION = 72;

    public static Optional<Position> of(Metadata metadata) {
        return metadata.exif().map(Exif::parse).flatMap(Position::of);
    }

    public static Optional<Position> of(Exif exif) {
        double x = pixels(exif.main, X, Exif.X_RESOLUTION);
        double y = pixels(exif.main, Y, Exif.Y_RESOLUTION);
        boolean stated = exif.main.fields.containsKey(X) || exif.main.fields.containsKey(Y);
        return stated && Math.min(x, y) >= 0 && Math.max(x, y) < FARTHEST
                ? Optional.of(new Position((int) Math.round(x), (int) Math.round(y)))
                : Optional.empty();
    }

    public static boolean isStated(Ifd page) {
        return page.has(X) || page.has(Y);
    }

    /** Returns the position as text if it is negative or too large. */
    public static Optional<String> offCanvas(Exif exif) {
        double x = pixels(exif.main, X, Exif.X_RESOLUTION);
        double y = pixels(exif.main, Y, Exif.Y_RESOLUTION);
        return Math.min(x, y) < 0 || Math.max(x, y) >= FARTHEST
                ? Optional.of(Math.round(x) + ", " + Math.round(y))
                : Optional.empty();
    }

    public Metadata putIn(Metadata metadata) {
        Exif exif = metadata.exif().map(Exif::parse).orElseGet(Exif::none);
        putIn(exif);
        return metadata.withCapture(CameraSettings.of(exif).absoluteStops(), of(exif).isPresent())
                .withExif(exif.toBytes(Integer.MAX_VALUE));
    }

    void putIn(Exif exif) {
        put(exif, X, Exif.X_RESOLUTION, x);
        put(exif, Y, Exif.Y_RESOLUTION, y);
    }

    static void scale(Exif exif, double across, double down) {
        of(exif).ifPresent(old ->
                new Position((int) Math.round(across * old.x), (int) Math.round(down * old.y)).putIn(exif));
        Map.of(CANVAS_WIDTH, across, CANVAS_HEIGHT, down).forEach((tag, factor) -> {
            if (exif.main.number(tag) > 0) {
                exif.main.put(
                        tag, TiffField.of(exif.order(), TiffField.LONG, Math.round(factor * exif.main.number(tag))));
            }
        });
    }

    private static double pixels(IfdTree tags, int tag, int resolution) {
        return tags.fields.containsKey(tag) ? tags.number(tag) * tags.number(resolution) : 0;
    }

    private static void put(Exif exif, int tag, int resolution, int pixels) {
        if (!(exif.main.number(resolution) >= 1 && exif.main.number(resolution) < FINEST_DENOMINATOR)) {
            exif.main.put(resolution, TiffField.of(exif.order(), TiffField.RATIONAL, DEFAULT_RESOLUTION, 1));
        }
        double units = pixels / exif.main.number(resolution);
        long denominator = (long) Math.min(FINEST_DENOMINATOR, Integer.MAX_VALUE / (units + 1));
        exif.main.put(
                tag, TiffField.of(exif.order(), TiffField.RATIONAL, Math.round(units * denominator), denominator));
    }
}
