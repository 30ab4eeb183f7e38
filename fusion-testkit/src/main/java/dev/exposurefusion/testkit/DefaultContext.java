package dev.exposurefusion.testkit;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.Filters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** What a part is given when a contract calls it directly: default parameters, frames and weights. */
final class DefaultContext implements Context {
    private final Engine engine = Execution.standard().threads(1).newEngine();

    @Override
    public <T> T get(Parameter<T> parameter) {
        return parameter.defaultValue();
    }

    @Override
    public Engine engine() {
        return engine;
    }

    static List<Frame> frames(SampleBracket bracket) {
        return frames(bracket.frames());
    }

    static List<Frame> copies(Image picture, int count) {
        return frames(Collections.nCopies(count, picture.withMask(null)));
    }

    /** Returns weights that sum to 1 and change from pixel to pixel. */
    static List<Raster> unevenWeights(SampleBracket bracket) {
        return Filters.normalise(IntStream.range(0, bracket.count())
                .mapToObj(frame -> Raster.compute(bracket.width(), bracket.height(), 1, List.of(), rows -> {
                    for (int x = 0; x < bracket.width(); x++) {
                        rows.out(0)[x] = 0.01f + Math.floorMod(3 * x + 5 * rows.y() + 2 * frame + bracket.seed(), 7);
                    }
                }))
                .toList());
    }

    private static List<Frame> frames(List<Image> images) {
        List<Frame> frames = new ArrayList<>();
        for (Image image : images) {
            Frame frame = Frame.of(frames.size(), Brackets.nameOf(images, frames.size()), Raster.of(image));
            frames.add(image.mask().map(mask -> frame.withMask(Raster.of(mask))).orElse(frame));
        }
        return frames;
    }
}
