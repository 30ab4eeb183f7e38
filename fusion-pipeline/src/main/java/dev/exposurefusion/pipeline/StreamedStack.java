package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.internal.shared.FocusStack;
import dev.exposurefusion.align.internal.shared.Geometry;
import dev.exposurefusion.align.internal.shared.PrepareSettings;
import dev.exposurefusion.align.internal.shared.ToneEncoding;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.core.Rendering;
import dev.exposurefusion.core.View;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.OpenBracket;
import dev.exposurefusion.io.Placement;
import dev.exposurefusion.io.ReadOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The first three stages for a focus stack that may be too long to hold. Each frame is read, aligned and added to the result before
 * the next one is read.
 */
record StreamedStack(FileFrames source, ReadStage read, PrepareStage stage, Fusion method) {
    /** The first, three that were read early, the neighbour, and the newest as it is read, healed and aligned. */
    private static final int HELD_FRAMES = 8;

    long bytes() {
        long[] held = new long[Math.min(HELD_FRAMES, source.count() + 3)];
        Arrays.fill(
                held,
                source.pixels(1)
                        * source.headers().get(0).channels()
                        * source.deepest().bytes());
        return method.memoryFor(MemoryEstimate.of(source.width(), source.height(), held)
                        .withMasks(stage.settings().aligns() ? 1 : 0))
                .bytes();
    }

    Picture run(ReadOptions limits, Execution execution) {
        PrepareSettings prepare = stage.settings();

        try (OpenBracket files = source.open(read.options(limits).withExecution(execution.onProgress(share -> {})))) {
            List<Warning> warnings = new ArrayList<>();
            Image first = files.read(prepare.reference().orElse(0));
            SampleRange range = read.range(source, List.of(first), warnings::add);
            ToneEncoding encoding = ToneEncoding.of(first, source.deepest(), prepare.keepsRadiance());
            FocusStack stack = new FocusStack(
                    prepare,
                    source.count(),
                    index -> encoding.encoded(
                            stage.withoutVignetting(
                                    range.scaled(range.checked(files.read(index)), execution), index, execution),
                            execution),
                    execution);
            Rendering fused = encoding.rendered(
                    method.reference(0).execution(execution), own -> own.renderInTurn(source.count(), stack::next));
            Geometry geometry = stack.geometry(prepare.crops());
            warnings.addAll(0, files.warnings().stream().map(Warning::of).toList());
            return Picture.of(
                    fused.withImage(geometry.crop(fused.image(), Placement::cropped)),
                    method,
                    geometry,
                    Optional.empty(),
                    warnings);
        }
    }

    /** No intermediate results are kept, so a view is cut from the whole picture. */
    static Picture viewed(Picture whole, View view, Execution execution) {
        Image image = whole.image();
        if (view instanceof View.Region part) {
            image = image.crop(part.x(), part.y(), part.width(), part.height());
        } else if (view instanceof View.Preview size) {
            image = Resampling.resized(image, size.width(), size.height(), false, execution.newEngine());
        }
        return whole.withImages(image, null);
    }
}
