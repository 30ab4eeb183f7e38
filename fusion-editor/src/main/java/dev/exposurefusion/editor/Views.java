package dev.exposurefusion.editor;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Movement;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.pipeline.Edit;
import dev.exposurefusion.pipeline.Report;
import dev.exposurefusion.pipeline.Settings;
import dev.exposurefusion.pipeline.internal.shared.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** What the page shows of a bracket under the settings that it sends. Each render cancels those that came before. */
final class Views {
    private static final int LONGEST_PREVIEW = 2800;

    /** A preview may be this much smaller or larger than was asked, if the frames then need only be halved. */
    private static final double LEEWAY = 1.25;

    private final EditorOptions options;
    private final OpenEdit open;
    private final AtomicLong renders = new AtomicLong();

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
        Shown shown = use(bracket, request, () -> renders.get() != ticket, edit -> show(edit, request));
        return Reply.picture(shown.picture, shown.facts, options.execution());
    }

    /** Returns the values that were used, those that the look would choose, and what the other steps found. A later render cancels it. */
    Map<String, Object> report(Bracket bracket, Request request) {
        long ticket = renders.get();
        Report report = use(bracket, request, () -> renders.get() != ticket, Edit::report);
        Report unset = use(
                bracket,
                request,
                () -> renders.get() != ticket,
                edit -> automatic(edit).report());
        Map<String, Object> json =
                Json.object("values", values(report), "chosen", values(unset), "reference", report.reference() + 1);
        json.put(
                "replaced", report.frames().stream().map(Report.Frame::replaced).toList());
        json.put("warnings", report.warnings());
        return json;
    }

    /** Returns the settings under which the request's area is grey. */
    Settings grey(Bracket bracket, Request request) {
        return use(
                bracket,
                request,
                () -> false,
                edit -> edit.withGrey(request.area(edit.layout().crop()))
                        .pipeline()
                        .settings());
    }

    Edit.Layout layout(Bracket bracket, Settings settings) {
        return open.use(bracket, options.pipeline(settings), () -> false, Edit::layout);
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

    private static Map<String, String> values(Report report) {
        Map<String, String> values = new LinkedHashMap<>();
        report.parameters().forEach((name, value) -> values.put(name, Parameter.format(value)));
        return values;
    }

    private static Edit automatic(Edit edit) {
        Edit reset = edit;
        for (Parameter<?> parameter : edit.pipeline().method().defaults()) {
            reset = parameter.isAutomatic() ? reset.reset(parameter.name()) : reset;
        }
        return reset;
    }

    private Shown show(Edit edit, Request request) {
        Edit.Layout layout = edit.layout();
        // Areas are taken in the pixels of the uncorrected picture.
        boolean uncorrected = request.has("frame") && request.isOn("uncorrected");
        Area whole = uncorrected ? layout.fused() : layout.crop();
        boolean zoomed = request.has("area");
        Area part = zoomed ? request.area(whole) : new Area(0, 0, whole.width(), whole.height());
        int full = Math.max(part.width(), part.height());
        int side = zoomed
                ? full
                : quickSide(full, Math.min(LONGEST_PREVIEW, request.integer("side", 1, Integer.MAX_VALUE)));
        Image picture;
        if (request.has("frame")) {
            Image frame =
                    edit.frames().get(request.integer("frame", 1, edit.frames().size()) - 1);
            picture = uncorrected
                    ? Resizing.toFit(
                            frame.crop(whole.x() + part.x(), whole.y() + part.y(), part.width(), part.height()),
                            side,
                            options.execution())
                    : edit.corrected(frame, part, side);
        } else {
            picture = zoomed ? edit.region(part) : edit.preview(side);
        }
        Map<String, Object> facts = Json.object("width", whole.width(), "height", whole.height());
        facts.put("histogram", Histogram.of(picture));
        if (request.isOn("clipping")) {
            picture = Marks.clipping(picture);
        }
        Optional<Movement> movement = request.isOn("movement") ? edit.movement() : Optional.empty();
        if (movement.isPresent()) {
            picture = Marks.movement(picture, edit.corrected(movement.get().map(), part, side));
        }
        return new Shown(picture, facts);
    }
}
