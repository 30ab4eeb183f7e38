package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.internal.shared.Geometry;
import dev.exposurefusion.align.internal.shared.Preparer;
import dev.exposurefusion.align.internal.shared.Wishes;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Rendering;
import dev.exposurefusion.core.Wrap;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.Placement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the steps of one job hand on to each other, and the report that follows from it. */
final class Work {
    final List<Image> frames = new ArrayList<>();
    final List<Warning> readingWarnings = new ArrayList<>();
    final List<Warning> warnings = new ArrayList<>();
    Preparer preparer;

    /** The method's name, and the values that its parameters had. */
    String method;

    Map<String, Object> parameters = new LinkedHashMap<>();
    List<Double> stops = List.of();

    /** Known once a frame has been read. */
    @Nullable
    Light light;

    /** Set by a stack that is read in turn, which the preparer never sees. */
    @Nullable
    Geometry stacked;

    @Nullable
    Image picture;

    @Nullable
    Image gainMap;

    private final Wrap wrap;
    private final Settings settings;

    private final List<Path> passedOver;
    private final Source source;
    private final int reduction;

    Work(Fusion fusion, Settings settings, Wishes wishes, Source source, Inputs inputs, int reduction) {
        this.source = source;
        this.reduction = reduction;
        this.preparer = new Preparer(wishes, frames, Placement::cropped);
        this.method = fusion.name();
        this.wrap = fusion.wrap();
        this.settings = settings;

        this.passedOver = inputs.passedOver();
        fusion.parameters().forEach(parameter -> parameters.put(parameter.name(), parameter.defaultValue()));
    }

    /** Returns it in the pixels of the full frames, however small they were read. */
    Geometry geometry() {
        if (stacked != null) {
            return stacked;
        }
        Geometry found = preparer.geometry();
        Area area = found.area();
        // A RAW file's header can misstate its size.
        boolean asStated = area.width() == Resampling.reduced(source.width(), reduction)
                && area.height() == Resampling.reduced(source.height(), reduction);
        return reduction == 1
                ? found
                : asStated
                        ? found.enlarged(source.width(), source.height())
                        : found.enlarged(reduction * area.width(), reduction * area.height());
    }

    Image picture() {
        return Objects.requireNonNull(picture);
    }

    void fused(Rendering outcome) {
        picture = outcome.image();
        parameters = outcome.parameters();
        outcome.unread()
                .forEach(name -> warnings.add(
                        Warning.of("the parameter '" + name + "' has no effect with these frames and settings")));
    }

    /** Labels the picture, and lets the frames go, which leaves the encoder room. */
    void finish() {
        stacked = geometry();
        frames.clear();
        picture = picture().withMetadata(picture().metadata().withSettings(settings.toString()));
    }

    Report report() {
        List<Source.Header> headers = source.headers();
        Geometry geometry = geometry();
        List<Report.Frame> each = IntStream.range(0, headers.size())
                .mapToObj(i -> new Report.Frame(
                        headers.get(i).name(),
                        headers.get(i).file(),
                        geometry.transforms().get(i),
                        preparer.movement().map(found -> found.replaced(i)).orElse(0.0),
                        geometry.warnings().get(i)))
                .toList();
        List<Warning> all = new ArrayList<>(readingWarnings);
        all.addAll(warnings);
        all.addAll(preparer.warnings());
        return new Report(method, parameters, settings, wrap, geometry, each, stops, passedOver, all);
    }
}
