package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * How the frames of a bracket were aligned.
 *
 * @param area the part of the reference that is kept
 * @param warnings why a frame could not be aligned, by its index
 */
public record Geometry(int reference, Area area, List<Transform> transforms, Map<Integer, String> warnings) {
    static Geometry unchanged(List<Image> frames, int reference) {
        return new Geometry(
                reference,
                new Area(0, 0, frames.get(0).width(), frames.get(0).height()),
                Collections.nCopies(frames.size(), Transform.identity()),
                Map.of());
    }

    /** Crops a picture that has the reference's geometry to the area. */
    public Image crop(Image whole, Relocation relocation) {
        return covers(whole)
                ? whole
                : whole.crop(area.x(), area.y(), area.width(), area.height()).withMetadata(metadata(whole, relocation));
    }

    /** Scales a geometry that was measured on reduced, uncropped copies up to frames of this size. */
    public Geometry enlarged(int width, int height) {
        double across = (double) width / area.width();
        double down = (double) height / area.height();
        Transform up = Transform.of(across, 0, (across - 1) / 2, 0, down, (down - 1) / 2, 0, 0, 1);
        return new Geometry(
                reference,
                new Area(0, 0, width, height),
                transforms.stream()
                        .map(own -> own.isIdentity()
                                ? own
                                : up.inverse().andThen(own).andThen(up))
                        .toList(),
                warnings);
    }

    Metadata metadata(Image whole, Relocation relocation) {
        return covers(whole)
                ? whole.metadata()
                : relocation.cropped(whole, area.x(), area.y(), area.width(), area.height());
    }

    private boolean covers(Image whole) {
        return area.width() == whole.width() && area.height() == whole.height();
    }

    /** Gives the metadata for a part of a picture. */
    @FunctionalInterface
    public interface Relocation {
        Metadata cropped(Image whole, int x, int y, int width, int height);
    }
}
