package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Wrap;
import dev.exposurefusion.io.ImageDescription;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a picture was made: what {@code fusion fuse --report} prints. It holds no pixels. Immutable. */
public final class Report {
    private final String method;
    private final Wrap wrap;
    private final Map<String, Object> parameters = new LinkedHashMap<>();
    private final int reference;
    private final Area area;
    private final List<Frame> frames;
    private final List<Path> passedOver;
    private final List<String> general;
    private final List<Double> stops;

    Report(Fusion fusion, int reference, Area area, List<Frame> frames, List<Path> passedOver, List<String> general) {
        this.general = List.copyOf(general);
        this.method = fusion.name();
        this.wrap = fusion.wrap();
        fusion.parameters().forEach(parameter -> parameters.put(parameter.name(), parameter.defaultValue()));
        this.reference = reference;
        this.area = area;
        this.frames = List.copyOf(frames);
        this.passedOver = passedOver;
        this.stops = List.of();
    }

    private Report(
            Report other, String method, Map<String, Object> parameters, List<Double> stops, List<String> general) {
        this.method = method;
        this.parameters.putAll(parameters);
        this.wrap = other.wrap;
        this.reference = other.reference;
        this.area = other.area;
        this.frames = other.frames;
        this.passedOver = other.passedOver;
        this.stops = stops;
        this.general = general;
    }

    Report ofMerge() {
        return new Report(this, "merge", Map.of(), stops, general);
    }

    Report withExposures(double[] used, List<String> warnings) {
        return new Report(
                this,
                method,
                parameters,
                Arrays.stream(used).boxed().toList(),
                Stream.concat(general.stream(), warnings.stream()).toList());
    }

    /** Returns the method's name. */
    public String method() {
        return method;
    }

    /** Returns the value of each of the method's parameters. */
    public Map<String, Object> parameters() {
        return Collections.unmodifiableMap(parameters);
    }

    /** Returns the index, counted from 0, of the frame that gave geometry, moving things and metadata. */
    public int reference() {
        return reference;
    }

    /** Returns the part of the reference frame that the result shows, and so the result's size. */
    public Area area() {
        return area;
    }

    /** Returns which edges were taken to meet. */
    public Wrap wrap() {
        return wrap;
    }

    /** Returns what became of each frame, in the order of the inputs. */
    public List<Frame> frames() {
        return frames;
    }

    /** Returns each frame's exposure in stops above the reference's, if radiance or a gain map was made; otherwise none. */
    public List<Double> stops() {
        return stops;
    }

    /** Returns the earlier results that were found in the folder, and left out. */
    public List<Path> passedOver() {
        return passedOver;
    }

    /** Returns a sentence for each thing that the user should know, such as a frame that could not be aligned. */
    public List<String> warnings() {
        return Stream.concat(general.stream(), frames.stream().flatMap(frame -> frame.warning().stream()))
                .toList();
    }

    /** Returns one line for a log. */
    @Override
    public String toString() {
        return method + " on " + frames + ", " + area.width() + " x " + area.height()
                + warnings().stream().map(warning -> "; " + warning).collect(Collectors.joining());
    }

    /** What became of one frame. */
    public static final class Frame {
        private final String name;
        private final @Nullable ImageDescription description;
        private final Transform transform;
        private final double replaced;
        private final @Nullable String warning;

        Frame(
                String name,
                @Nullable ImageDescription description,
                Transform transform,
                double replaced,
                @Nullable String warning) {
            this.replaced = replaced;
            this.name = name;
            this.description = description;
            this.transform = transform;
            this.warning = warning;
        }

        /** Returns the file's path as it was given, or else what messages call the frame. */
        public String name() {
            return name;
        }

        /** Returns what the file's headers said, unless the frame was given as an image. */
        public Optional<ImageDescription> description() {
            return Optional.ofNullable(description);
        }

        /** Returns what takes a pixel of the uncropped reference to this frame's, apart from local alignment. */
        public Transform transform() {
            return transform;
        }

        /** Returns the share of its pixels, from 0 to 1, that deghosting replaced. */
        public double replaced() {
            return replaced;
        }

        /** Returns why the frame could not be aligned, if it could not. */
        public Optional<String> warning() {
            return Optional.ofNullable(warning);
        }

        /** Returns the name. */
        @Override
        public String toString() {
            return name;
        }
    }
}
