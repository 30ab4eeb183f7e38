package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.shared.Geometry;
import dev.exposurefusion.api.FusionException.Caller;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.Wrap;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.pipeline.internal.shared.Json;
import dev.exposurefusion.pipeline.internal.shared.Resources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a picture was made: what {@code fusion fuse --report} prints. It holds no pixels. Immutable. */
public final class Report {
    private final String method;
    private final Map<String, Object> parameters;
    private final Settings settings;
    private final Wrap wrap;
    private final int reference;
    private final Area area;
    private final Picture.Framing framing;
    private final List<Frame> frames;
    private final List<Double> stops;
    private final List<Path> passedOver;
    private final List<Warning> general;

    Report(
            Picture picture,
            Settings settings,
            Wrap wrap,
            List<FrameSource.FrameHeader> headers,
            List<Path> passedOver,
            List<Warning> notes) {
        Geometry geometry = picture.geometry();
        this.method = picture.method();
        this.parameters = new LinkedHashMap<>(picture.parameters());
        this.settings = settings;
        this.wrap = wrap;
        this.reference = geometry.reference();
        this.area = geometry.area();
        this.framing = picture.framing();
        this.frames = IntStream.range(0, headers.size())
                .mapToObj(i -> new Frame(
                        headers.get(i).name(),
                        headers.get(i).file(),
                        geometry.transforms().get(i),
                        picture.movement().map(found -> found.replaced(i)).orElse(0.0),
                        geometry.warnings().get(i)))
                .toList();
        this.stops = picture.stops();
        this.passedOver = passedOver;
        this.general =
                Stream.concat(notes.stream(), picture.warnings().stream()).toList();
    }

    /** Returns the version of the library that made the picture. */
    public String version() {
        return Resources.version();
    }

    /** Returns the settings, which give the same pixels again from the same frames. */
    public Settings settings() {
        return settings;
    }

    /** Returns the method's name. */
    public String method() {
        return method;
    }

    /** Returns the value that each of the method's parameters had, also where the method chose it. */
    public Map<String, Object> parameters() {
        return Collections.unmodifiableMap(parameters);
    }

    /** Returns the index, counted from 0, of the frame that gave geometry, moving things and metadata. */
    public int reference() {
        return reference;
    }

    /** Returns the part of the reference frame that was fused. */
    public Area area() {
        return area;
    }

    /** Returns the size of the picture once its lens, perspective and rotation are corrected. {@link Pipeline#area} counts in it. */
    public Area corrected() {
        return framing.whole();
    }

    /** Returns the part of the {@link #corrected()} picture that the result shows, and so its size before any {@link Pipeline#size}. */
    public Area crop() {
        return framing.shown();
    }

    /** Returns the camera's roll and pitch in degrees, if {@link Pipeline#upright} has measured and corrected them; otherwise none. */
    public List<Double> upright() {
        return framing.upright()
                .map(tilt -> List.of(Math.round(100 * tilt.roll()) / 100.0, Math.round(100 * tilt.pitch()) / 100.0))
                .orElse(List.of());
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

    /** Returns a sentence for each thing that the user should know, such as a frame that could not be aligned. They are fit for an end user. */
    public List<String> warnings() {
        return sentences(Warning::message);
    }

    /** Returns the {@link #warnings()}, each with the option or the method that helps, if there is one. */
    public List<String> warnings(Caller caller) {
        return sentences(warning -> warning.text(caller));
    }

    private List<String> sentences(Function<Warning, String> wording) {
        return Stream.concat(general.stream().map(wording), frames.stream().flatMap(frame -> frame.warning().stream()))
                .toList();
    }

    /** Returns the report as JSON, with the warnings for an end user. */
    public String toJson() {
        return json(warnings());
    }

    /** Returns it with the warnings for this caller. That for {@link Caller#COMMAND} is what {@code --report} writes. */
    public String toJson(Caller caller) {
        return json(warnings(caller));
    }

    private String json(List<String> warnings) {
        List<Map<String, Object>> entries = new ArrayList<>();
        for (Frame frame : frames) {
            Map<String, Object> entry = Json.object(
                    "file",
                    frame.name,
                    "transform",
                    Arrays.stream(frame.transform.toArray()).boxed().toList(),
                    "replaced",
                    frame.replaced);
            if (!stops.isEmpty()) {
                entry.put("stops", stops.get(entries.size()));
            }
            frame.warning().ifPresent(warning -> entry.put("warning", warning));
            entries.add(entry);
        }
        Map<String, Object> values = new LinkedHashMap<>(parameters);
        values.replaceAll((name, value) -> Json.value(value));
        Map<String, Object> document = Json.object("version", version(), "method", method, "parameters", values);
        document.put("settings", settings.toString());
        document.put("reference", reference + 1);
        document.put("area", json(area));
        document.put(
                "corrected",
                Json.object("width", corrected().width(), "height", corrected().height()));
        document.put("crop", json(crop()));
        if (!upright().isEmpty()) {
            document.put(
                    "upright",
                    Json.object("roll", upright().get(0), "pitch", upright().get(1)));
        }
        document.put("wrap", wrap != Wrap.NONE);
        document.put("frames", entries);
        document.put("warnings", warnings);
        return Json.text(document);
    }

    private static Map<String, Object> json(Area area) {
        return Json.object("x", area.x(), "y", area.y(), "width", area.width(), "height", area.height());
    }

    /** Returns one line for a log. */
    @Override
    public String toString() {
        return method + " on " + frames + ", " + crop().width() + " x " + crop().height()
                + warnings(Caller.JAVA).stream().map(warning -> "; " + warning).collect(Collectors.joining());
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
