package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.io.Placement;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * How the frames of a bracket were laid over each other.
 *
 * @param area the part of the reference that is kept
 * @param warnings why a frame could not be aligned, by its index
 */
record Geometry(int reference, Area area, List<Transform> transforms, Map<Integer, String> warnings) {
    static Geometry unchanged(List<Image> frames, int reference) {
        return new Geometry(
                reference,
                new Area(0, 0, frames.get(0).width(), frames.get(0).height()),
                Collections.nCopies(frames.size(), Transform.identity()),
                Map.of());
    }

    /** Cuts the area out of a picture that lies as the reference does. */
    Image crop(Image whole) {
        return area.width() == whole.width() && area.height() == whole.height()
                ? whole
                : whole.crop(area.x(), area.y(), area.width(), area.height()).withMetadata(croppedMetadata(whole));
    }

    Metadata croppedMetadata(Image whole) {
        return area.width() == whole.width() && area.height() == whole.height()
                ? whole.metadata()
                : Placement.cropped(whole, area.x(), area.y(), area.width(), area.height());
    }
}
