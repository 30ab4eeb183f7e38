package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.ConfigurationException;
import java.util.List;
import java.util.Optional;

/**
 * The part of the corrected picture that an output shows.
 *
 * @param aspect the width and the height of its shape, or empty
 */
record Crop(Optional<Area> area, List<Double> aspect) {
    static final Crop NONE = new Crop(Optional.empty(), List.of());

    static Crop of(SettingsInUse settings) {
        return new Crop(settings.get(Setting.AREA), settings.get(Setting.ASPECT).orElse(List.of()));
    }

    /** Returns the largest centred rectangle of the shape within the area. */
    Area within(Area whole) {
        Area kept = area.orElse(whole);
        if (kept.width() > whole.width() - kept.x() || kept.height() > whole.height() - kept.y()) {
            throw new ConfigurationException(
                            "the area " + Syntax.AREA.writer().apply(kept) + " (X,Y,W,H) reaches beyond the picture's "
                                    + whole.width() + " x " + whole.height() + " pixels")
                    .advising("It is given with --area.", "It is given with Pipeline.area.");
        }
        if (aspect.isEmpty()) {
            return kept;
        }
        double ratio = aspect.get(0) / aspect.get(1);
        int width = (int) Math.max(1, Math.min(kept.width(), Math.round(kept.height() * ratio)));
        int height = (int) Math.max(1, Math.min(kept.height(), Math.round(kept.width() / ratio)));
        return new Area(kept.x() + (kept.width() - width) / 2, kept.y() + (kept.height() - height) / 2, width, height);
    }

    static Area around(Area one, Area other) {
        int x = Math.min(one.x(), other.x());
        int y = Math.min(one.y(), other.y());
        return new Area(
                x,
                y,
                Math.max(one.x() + one.width(), other.x() + other.width()) - x,
                Math.max(one.y() + one.height(), other.y() + other.height()) - y);
    }
}
