package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Movement;
import dev.exposurefusion.align.internal.shared.Geometry;
import dev.exposurefusion.align.internal.shared.Tilt;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Rendering;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the render stage makes: a picture or a radiance map, and the facts for its report. It does not hold the frames.
 *
 * @param parameters the value that each of the method's parameters had
 * @param stops each frame's exposure, if radiance was merged
 */
record Picture(
        Image image,
        @Nullable Image gainMap,
        String method,
        Map<String, Object> parameters,
        Geometry geometry,
        Optional<Movement> movement,
        List<Double> stops,
        List<Warning> warnings,
        Framing framing) {

    /**
     * Which part of the corrected picture it shows, in pixels of the full size.
     *
     * @param upright the tilt that was measured and corrected
     */
    record Framing(Area whole, Area shown, Optional<Tilt> upright) {
        static Framing of(Geometry geometry) {
            Area whole = new Area(0, 0, geometry.area().width(), geometry.area().height());
            return new Framing(whole, whole, Optional.empty());
        }
    }

    static Picture of(
            Rendering rendering,
            Fusion method,
            Geometry geometry,
            Optional<Movement> movement,
            List<Warning> warnings) {
        List<Warning> all = new ArrayList<>(warnings);
        for (String unread : rendering.unread()) {
            all.add(Warning.of("the parameter '" + unread + "' has no effect with these frames and settings"));
        }
        return new Picture(
                rendering.image(),
                null,
                method.name(),
                rendering.parameters(),
                geometry,
                movement,
                List.of(),
                List.copyOf(all),
                Framing.of(geometry));
    }

    Picture withImages(Image picture, @Nullable Image map) {
        return new Picture(picture, map, method, parameters, geometry, movement, stops, warnings, framing);
    }

    Picture withGeometry(Geometry other) {
        return new Picture(image, gainMap, method, parameters, other, movement, stops, warnings, Framing.of(other));
    }

    Picture withFraming(Framing other, List<Warning> more) {
        return new Picture(
                image,
                gainMap,
                method,
                parameters,
                geometry,
                movement,
                stops,
                Stream.concat(warnings.stream(), more.stream()).toList(),
                other);
    }

    Picture withExposures(List<Double> found, List<Warning> more) {
        return new Picture(
                image,
                gainMap,
                method,
                parameters,
                geometry,
                movement,
                found,
                Stream.concat(warnings.stream(), more.stream()).toList(),
                framing);
    }
}
