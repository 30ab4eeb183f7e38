package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.internal.shared.Geometry;
import dev.exposurefusion.align.internal.shared.Preparer;
import dev.exposurefusion.align.internal.shared.Wishes;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Wrap;
import dev.exposurefusion.core.internal.shared.Outcome;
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
    final List<String> warnings = new ArrayList<>();
    final Preparer preparer;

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
    private final List<Source.Header> headers;
    private final List<Path> passedOver;

    Work(Fusion fusion, Settings settings, Wishes wishes, Source source, Inputs inputs) {
        this.preparer = new Preparer(wishes, frames, Placement::cropped);
        this.method = fusion.name();
        this.wrap = fusion.wrap();
        this.settings = settings;
        this.headers = source.headers();
        this.passedOver = inputs.passedOver();
        fusion.parameters().forEach(parameter -> parameters.put(parameter.name(), parameter.defaultValue()));
    }

    Geometry geometry() {
        return stacked == null ? preparer.geometry() : stacked;
    }

    Image picture() {
        return Objects.requireNonNull(picture);
    }

    void fused(Outcome outcome) {
        picture = outcome.image();
        parameters = outcome.parameters();
        outcome.unread()
                .forEach(name ->
                        warnings.add("the parameter '" + name + "' has no effect with these frames and settings"));
    }

    /** Labels the picture, and lets the frames go, which leaves the encoder room. */
    void finish() {
        stacked = geometry();
        frames.clear();
        picture = picture().withMetadata(picture().metadata().withSettings(settings.toString()));
    }

    Report report() {
        Geometry geometry = geometry();
        List<Report.Frame> each = IntStream.range(0, headers.size())
                .mapToObj(i -> new Report.Frame(
                        headers.get(i).name(),
                        headers.get(i).file(),
                        geometry.transforms().get(i),
                        preparer.movement().map(found -> found.replaced(i)).orElse(0.0),
                        geometry.warnings().get(i)))
                .toList();
        List<String> all = new ArrayList<>(warnings);
        all.addAll(preparer.warnings());
        return new Report(method, parameters, settings, wrap, geometry, each, stops, passedOver, all);
    }
}
