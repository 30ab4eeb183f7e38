package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.internal.shared.CameraModel;
import dev.exposurefusion.align.internal.shared.Correction;
import dev.exposurefusion.align.internal.shared.Geometry;
import dev.exposurefusion.align.internal.shared.Tilt;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.View;
import dev.exposurefusion.core.internal.shared.LensModel;
import dev.exposurefusion.io.Placement;
import dev.exposurefusion.io.internal.shared.Lenses;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The end of the render stage, which corrects the lens and the perspective and turns the picture, in one resampling.
 *
 * @param name what warnings call the bracket
 * @param lenses each frame's; empty if no setting needs them
 * @param correctsLens whether the user asked for that
 */
record GeometryStage(String name, List<Lenses.Lens> lenses, boolean correctsLens, boolean upright, Tilt tilt) {
    private static final String WEAK =
            "too few straight, vertical lines were found, so the picture was not made upright";
    private static final Warning CORRECTED =
            Warning.of("the file has its own lens correction, so the lens database was not used");

    /** How the fused picture becomes the corrected one. {@code measured} is the tilt that was found. */
    record Plan(Correction correction, Area source, Optional<Tilt> measured) {}

    /** All that the measured tilt depends on, apart from the frames. */
    record Measurement(CameraModel camera, int quarters) {}

    static GeometryStage of(SettingsInUse settings, FrameSource source, Lenses database, boolean wraps, boolean crops) {
        boolean lens = settings.isOn(Setting.LENS);
        boolean upright = settings.isOn(Setting.UPRIGHT);
        Tilt tilt = new Tilt(
                settings.get(Setting.ROTATE).orElseThrow(),
                settings.get(Setting.PITCH).orElseThrow(),
                settings.get(Setting.YAW).orElseThrow());
        boolean warps = lens || upright || !tilt.equals(Tilt.LEVEL);
        if ((warps || crops)
                && (wraps || source.areLayers() || source.metadata().stream().anyMatch(Metadata::isPositioned))) {
            throw new InvalidInputException(
                            (wraps ? "a panorama whose edges meet" : "the positioned layers of a panorama")
                                    + " cannot be straightened, turned, cropped or corrected for a lens")
                    .advising(
                            "Leave out --lens, --upright, --rotate, --aspect and --area.", "Leave out those settings.");
        }
        List<Lenses.Lens> lenses = source.headers().stream()
                .filter(frame -> warps)
                .map(frame -> lens
                        ? database.measured(frame.metadata(), source.width(), source.height(), frame.name())
                        : Lenses.stated(frame.metadata(), source.width(), source.height()))
                .toList();
        return new GeometryStage(source.headers().get(0).name(), lenses, lens, upright, tilt);
    }

    boolean warps() {
        return !lenses.isEmpty();
    }

    /** Returns each frame's lens, for its vignetting; or none. */
    List<LensModel> models() {
        return correctsLens ? lenses.stream().map(Lenses.Lens::model).toList() : List.of();
    }

    /**
     * {@code frame} has the frames' size.
     *
     * @param measure finds the camera's tilt, which is slow and so may be cached
     */
    Plan plan(Geometry geometry, Area frame, Function<Measurement, Optional<Tilt>> measure) {
        Area fused = Picture.Framing.of(geometry).whole();
        if (!warps()) {
            return new Plan(Correction.none(fused), fused, Optional.empty());
        }
        Lenses.Lens lens = lenses.get(geometry.reference());
        CameraModel camera = new CameraModel(
                geometry.area(), frame.width(), frame.height(), lens.equivalentFocalLength(), lens.model());
        Optional<Tilt> measured =
                upright ? measure.apply(new Measurement(camera, Correction.quarters(tilt.roll()))) : Optional.empty();
        return new Plan(new Correction(camera, measured.orElse(Tilt.LEVEL), tilt), fused, measured);
    }

    /** Returns a view of a part of the corrected picture. {@code fuse} renders any view of the fused one. */
    Picture run(Plan plan, Area part, View view, Function<View, Picture> fuse, Execution execution) {
        Correction correction = plan.correction;
        Area wanted = view instanceof View.Region region
                ? new Area(part.x() + region.x(), part.y() + region.y(), region.width(), region.height())
                : part;
        Picture picture;
        if (correction.isIdentity() && (part.equals(plan.source) || view instanceof View.Region)) {
            picture = fuse.apply(view instanceof View.Region ? region(wanted) : view);
        } else {
            double scale = view instanceof View.Preview size
                    ? (double) Math.max(size.width(), size.height()) / Math.max(part.width(), part.height())
                    : 1;
            boolean cut = scale == 1 && !view.equals(View.WHOLE);
            Area from = cut ? correction.source(wanted) : plan.source;
            picture = fuse.apply(cut ? region(from) : scale == 1 ? view : preview(from, scale));
            picture = corrected(picture, correction, from, wanted, scale, execution);
        }
        List<Warning> notes = new ArrayList<>();
        if (upright && plan.measured.isEmpty()) {
            notes.add(Warning.of(name + ": " + WEAK));
        }
        if (correctsLens && lenses.get(0).wasCorrected()) {
            notes.add(CORRECTED);
        } else if (correctsLens) {
            picture = picture.withImages(
                    picture.image()
                            .withMetadata(Lenses.corrected(picture.image().metadata())),
                    picture.gainMap());
        }
        return picture.withFraming(new Picture.Framing(correction.whole(), part, plan.measured), notes);
    }

    /** Corrects a picture and its gain map, which show {@code from}. */
    static Picture corrected(
            Picture picture, Correction correction, Area from, Area part, double scale, Execution execution) {
        Image fused = picture.image();
        Image image = correction.apply(fused, from, part, scale, execution);
        image = image.withMetadata(
                correction.isIdentity() && scale == 1
                        ? Placement.cropped(
                                fused, part.x() - from.x(), part.y() - from.y(), part.width(), part.height())
                        : Placement.warped(fused.metadata()));
        Image map = picture.gainMap();
        return picture.withImages(
                image,
                map == null
                        ? null
                        : correction.apply(map, from, part, scale * map.width() / fused.width(), execution.step(1, 1)));
    }

    private static View region(Area area) {
        return new View.Region(area.x(), area.y(), area.width(), area.height());
    }

    /** Halved frames need no resizing, and the resampling can shrink a little itself. */
    private static View preview(Area area, double wanted) {
        double halved = 1.0 / Integer.highestOneBit((int) (1.02 / wanted));
        double scale = halved < 1.3 * wanted ? halved : wanted;
        return new View.Preview((int) Math.ceil(scale * area.width()), (int) Math.ceil(scale * area.height()));
    }
}
