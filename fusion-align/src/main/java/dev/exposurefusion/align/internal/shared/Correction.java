package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.internal.shared.LensModel;
import dev.exposurefusion.core.internal.shared.Mapping;
import dev.exposurefusion.core.internal.shared.Remap;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The lens's distortion, the camera's tilt and a rotation, as one mapping from the corrected picture to the fused one. The corrected
 * picture is the largest rectangle without empty corners. Immutable.
 */
public final class Correction {
    /** How far bicubic taps and rounding reach beyond a mapped area, in pixels. */
    private static final int MARGIN = 4;

    private final CameraModel camera;
    private final int quarters;
    private final boolean warps;

    /** Takes a corrected pixel to the direction that it shows. */
    private final Transform view;

    private final int width;
    private final int height;

    /** {@code upright} applies after the whole quarter turns of {@code given}, and the rest of that after it. */
    public Correction(CameraModel camera, Tilt upright, Tilt given) {
        this.camera = camera;
        quarters = quarters(given.roll());
        Tilt rest = new Tilt(Math.IEEEremainder(given.roll() - 90 * quarters, 360), given.pitch(), given.yaw());
        Transform turn = rest.toCamera().andThen(upright.toCamera()).andThen(new Tilt(90 * quarters, 0, 0).toCamera());
        warps = camera.lens().movesPixels()
                || Math.abs(rest.roll()) + Math.abs(rest.pitch()) + Math.abs(rest.yaw()) > 0
                || !upright.equals(Tilt.LEVEL);
        Area shown = camera.shown();
        double[] middle = {(shown.width() - 1) / 2.0, (shown.height() - 1) / 2.0};
        camera.direction().map(middle);
        Transform centred = centred(turn, middle[0], middle[1]);
        if (!warps) {
            width = quarters % 2 == 0 ? shown.width() : shown.height();
            height = quarters % 2 == 0 ? shown.height() : shown.width();
            view = scaled(1, 1, -(width - 1) / 2.0, -(height - 1) / 2.0).andThen(centred);
            return;
        }
        Area largest = InscribedRectangle.of(covered(centred), Math.max(shown.width(), shown.height()));
        // More pixels than the frames have would hold no more detail.
        double step =
                Math.sqrt(Math.max(1, (double) largest.width() * largest.height() / shown.width() / shown.height()));
        width = Math.max(1, (int) (largest.width() / step));
        height = Math.max(1, (int) (largest.height() / step));
        view = scaled(step, step, largest.x(), largest.y()).andThen(centred);
    }

    /** Returns the correction that leaves a picture of this size as it is. */
    public static Correction none(Area whole) {
        return new Correction(
                new CameraModel(whole, whole.width(), whole.height(), 50, LensModel.PERFECT), Tilt.LEVEL, Tilt.LEVEL);
    }

    /** Returns the number of clockwise quarter turns, from 0 to 3, that is nearest to an angle. */
    public static int quarters(double degrees) {
        return Math.floorMod((int) Math.round(degrees / 90), 4);
    }

    /** Returns the corrected picture's size. */
    public Area whole() {
        return new Area(0, 0, width, height);
    }

    public boolean isIdentity() {
        return !warps && quarters == 0;
    }

    /** Returns the part of the fused picture that a part of the corrected one needs. */
    public Area source(Area part) {
        Mapping mapping = mapping(view).andThen(camera.projection(1));
        DoubleSummaryStatistics across = new DoubleSummaryStatistics();
        DoubleSummaryStatistics down = new DoubleSummaryStatistics();
        for (int i = 0; i < 17 * 17; i++) {
            double[] point = {
                part.x() + (part.width() - 1.0) * (i % 17) / 16,
                part.y() + (part.height() - 1.0) * Math.floorDiv(i, 17) / 16
            };
            mapping.map(point);
            across.accept(point[0]);
            down.accept(point[1]);
        }
        // Colour fringes move a channel by up to a few thousandths of the frame.
        int margin = warps ? MARGIN + Math.max(width, height) / 200 : 0;
        int left = (int) Math.max(0, Math.round(across.getMin()) - margin);
        int top = (int) Math.max(0, Math.round(down.getMin()) - margin);
        return new Area(
                left,
                top,
                (int) Math.min(camera.shown().width(), Math.round(across.getMax()) + 1 + margin) - left,
                (int) Math.min(camera.shown().height(), Math.round(down.getMax()) + 1 + margin) - top);
    }

    /**
     * Returns a part of the corrected picture, with the image's metadata as it is.
     *
     * @param image shows {@code from}, which is a part of the fused picture, at any size
     * @param scale the result's size over the part's
     */
    public Image apply(Image image, Area from, Area part, double scale, Execution execution) {
        int across = (int) Math.max(1, Math.round(scale * part.width()));
        int down = (int) Math.max(1, Math.round(scale * part.height()));
        if (!warps && scale == 1 && image.width() == from.width() && image.height() == from.height()) {
            Area needed = source(part);
            Image cut = needed.equals(from)
                    ? image
                    : image.crop(needed.x() - from.x(), needed.y() - from.y(), needed.width(), needed.height());
            return QuarterTurns.apply(cut, quarters, execution).withMetadata(image.metadata());
        }
        // The resampling cannot turn rows far, so it makes the picture as it lies before the quarter turns.
        int rawWidth = quarters % 2 == 0 ? across : down;
        int rawHeight = quarters % 2 == 0 ? down : across;
        Transform toDirection = scaled(1, 1, -(rawWidth - 1) / 2.0, -(rawHeight - 1) / 2.0)
                .andThen(new Tilt(-90 * quarters, 0, 0).toCamera())
                .andThen(scaled(
                        (double) part.width() / across,
                        (double) part.height() / down,
                        part.x() + (part.width() - 1) / 2.0,
                        part.y() + (part.height() - 1) / 2.0))
                .andThen(view);
        double x = (double) image.width() / from.width();
        double y = (double) image.height() / from.height();
        Mapping toImage = mapping(scaled(x, y, (0.5 - from.x()) * x - 0.5, (0.5 - from.y()) * y - 0.5));
        // In a preview, fringes are smaller than a pixel.
        List<Mapping> mappings = (camera.lens().hasFringes() && scale > 0.5 ? IntStream.range(0, 3) : IntStream.of(1))
                .mapToObj(channel ->
                        mapping(toDirection).andThen(camera.projection(channel)).andThen(toImage))
                .toList();
        return QuarterTurns.apply(Remap.apply(image, mappings, rawWidth, rawHeight, execution), quarters, execution);
    }

    /** Returns the transform from pixels around a direction, at which it keeps the picture's scale, to directions. */
    private Transform centred(Transform turn, double x, double y) {
        Transform back = turn.inverse();
        double[] m = back.toArray();
        double determinant =
                m[0] * (m[4] - m[5] * m[7]) - m[1] * (m[3] - m[5] * m[6]) + m[2] * (m[3] * m[7] - m[4] * m[6]);
        double step = Math.sqrt(Math.abs(determinant / Math.pow(m[6] * x + m[7] * y + 1, 3))) / camera.focalLength();
        return scaled(step, step, back.mapX(x, y), back.mapY(x, y)).andThen(turn);
    }

    private InscribedRectangle.Region covered(Transform centred) {
        List<Mapping> channels = (camera.lens().hasFringes() ? IntStream.of(0, 2) : IntStream.of(1))
                .mapToObj(channel -> mapping(centred).andThen(camera.projection(channel)))
                .toList();
        double[] point = new double[2];
        return (x, y) -> {
            for (Mapping channel : channels) {
                point[0] = x;
                point[1] = y;
                channel.map(point);
                if (!(point[0] >= 0
                        && point[0] <= camera.shown().width() - 1
                        && point[1] >= 0
                        && point[1] <= camera.shown().height() - 1)) {
                    return false;
                }
            }
            return true;
        };
    }

    private static Transform scaled(double across, double down, double x, double y) {
        return Transform.of(across, 0, x, 0, down, y, 0, 0, 1);
    }

    private static Mapping mapping(Transform transform) {
        return point -> {
            double x = transform.mapX(point[0], point[1]);
            point[1] = transform.mapY(point[0], point[1]);
            point[0] = x;
        };
    }
}
