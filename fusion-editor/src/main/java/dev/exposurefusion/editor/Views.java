package dev.exposurefusion.editor;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Movement;
import dev.exposurefusion.api.FusionException.Caller;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.pipeline.Edit;
import dev.exposurefusion.pipeline.Report;
import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.pipeline.Settings;
import dev.exposurefusion.pipeline.internal.shared.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the page shows of a bracket under the settings that it sends. Each render cancels those that came before. */
final class Views {
    private static final int LONGEST_PREVIEW = 2800;

    /** A preview may be this much smaller or larger than was asked, if the frames then need only be halved. */
    private static final double LEEWAY = 1.25;

    private final EditorOptions options;
    private final OpenEdit open;
    private final AtomicLong renders = new AtomicLong();

    /** Finding a crop analyses the full size, which a slider must not wait for. */
    private @Nullable Crop crop;

    private record Crop(Bracket bracket, Settings settings, Area area) {}

    private record Shown(Image picture, Map<String, Object> facts) {}

    Views(EditorOptions options, OpenEdit open) {
        this.options = options;
        this.open = open;
    }

    /** Returns the frames, which opens the bracket. */
    List<Image> frames(Bracket bracket) {
        return open.use(bracket, options.pipeline(bracket.history.present()), () -> false, Edit::frames);
    }

    /** Answers with the {@code area} at 100%, or else a preview of about this {@code side}; of a {@code frame}, or the result. */
    Reply render(Bracket bracket, Request request) {
        long ticket = renders.incrementAndGet();
        Shown shown = use(bracket, request, () -> renders.get() != ticket, edit -> show(bracket, edit, request));
        return Reply.picture(shown.picture, shown.facts, options.execution());
    }

    /** Returns what the look and the other steps chose. A later render cancels it. */
    Map<String, Object> report(Bracket bracket, Request request) {
        long ticket = renders.get();
        Report report = use(bracket, request, () -> renders.get() != ticket, Edit::report);
        Map<String, String> values = new LinkedHashMap<>();
        report.parameters().forEach((name, value) -> values.put(name, Parameter.format(value)));
        Map<String, Object> json = Json.object("values", values, "reference", report.reference() + 1);
        json.put(
                "replaced", report.frames().stream().map(Report.Frame::replaced).toList());
        json.put("warnings", report.warnings(Caller.COMMAND));
        return json;
    }

    /** Returns the settings under which the request's area is grey. */
    Settings grey(Bracket bracket, Request request) {
        return use(
                bracket,
                request,
                () -> false,
                edit -> edit.withGrey(request.area(resultArea(bracket, edit, request)))
                        .pipeline()
                        .settings());
    }

    static int quickSide(int full, int wanted) {
        int halved = full;
        while (halved > 1 && halved * LEEWAY >= 2.0 * wanted) {
            halved /= 2;
        }
        return halved <= wanted * LEEWAY ? halved : wanted;
    }

    private <T> T use(Bracket bracket, Request request, BooleanSupplier stale, Function<Edit, T> work) {
        return open.use(
                bracket, options.pipeline(request.settings().without(ExportOptions::isExportSetting)), stale, work);
    }

    private Shown show(Bracket bracket, Edit edit, Request request) {
        List<Image> frames = edit.frames();
        Area whole = resultArea(bracket, edit, request);
        boolean zoomed = request.has("area");
        Area part = zoomed ? request.area(whole) : new Area(0, 0, whole.width(), whole.height());
        Area inFrame = new Area(whole.x() + part.x(), whole.y() + part.y(), part.width(), part.height());
        int full = Math.max(part.width(), part.height());
        int side = zoomed
                ? full
                : quickSide(full, Math.min(LONGEST_PREVIEW, request.integer("side", 1, Integer.MAX_VALUE)));
        Image picture = request.has("frame")
                ? shrunk(frames.get(request.integer("frame", 1, frames.size()) - 1), inFrame, side)
                : zoomed ? edit.region(part) : edit.preview(side);
        Map<String, Object> facts = Json.object("width", whole.width(), "height", whole.height());
        facts.put("histogram", Histogram.of(picture));
        if (request.isOn("clipping")) {
            picture = Marks.clipping(picture);
        }
        Optional<Movement> movement = request.isOn("movement") ? edit.movement() : Optional.empty();
        if (movement.isPresent()) {
            picture = Marks.movement(picture, movement.get().map(), frames.get(0), inFrame);
        }
        return new Shown(picture, facts);
    }

    private Image shrunk(Image frame, Area area, int side) {
        boolean all = area.width() == frame.width() && area.height() == frame.height();
        Image part = all ? frame : frame.crop(area.x(), area.y(), area.width(), area.height());
        return Resizing.toFit(part, side, options.execution());
    }

    /** Returns the part of a frame that the result shows. */
    private Area resultArea(Bracket bracket, Edit edit, Request request) {
        Settings settings = request.settings();
        if (!settings.isOn(Setting.CROP)) {
            Image frame = edit.frames().get(0);
            return new Area(0, 0, frame.width(), frame.height());
        }
        Settings geometry = settings.without(Setting.PARAMETER::equals);
        if (crop == null || !crop.bracket.equals(bracket) || !crop.settings.equals(geometry)) {
            crop = new Crop(bracket, geometry, edit.report().area());
        }
        return crop.area;
    }
}
