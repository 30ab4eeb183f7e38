package dev.exposurefusion.testkit;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.RunningBlender;
import java.util.List;

/** A weighted mean that keeps its contract, but for the one flaw that it is given. */
final class RunningAverage implements RunningBlender {
    enum Flaw {
        NONE,
        DIVIDES_BY_ZERO,
        TAKES_WEIGHTS_TO_SUM_TO_ONE,
        BLENDS_OTHERWISE_AT_ONCE,
        SHARES_ITS_SUMS,
        STORES_NOTHING
    }

    private final Flaw flaw;
    private final Raster[] sharedSums = new Raster[1];

    RunningAverage(Flaw flaw) {
        this.flaw = flaw;
    }

    @Override
    public String name() {
        return "average";
    }

    @Override
    public Raster blend(List<Frame> frames, List<Raster> weights, Pyramid pyramid, Context context) {
        return flaw == Flaw.BLENDS_OTHERWISE_AT_ONCE
                ? frames.get(0).samples()
                : RunningBlender.super.blend(frames, weights, pyramid, context);
    }

    @Override
    public Total start(int frames, Pyramid pyramid, Context context) {
        Engine engine = context.engine();
        Raster[] sums = flaw == Flaw.SHARES_ITS_SUMS ? sharedSums : new Raster[1];
        sums[0] = null;
        return new Total() {
            @Override
            public void add(Frame frame, Raster weight) {
                Raster sum = plus(sums[0], frame.samples(), weight);
                sums[0] = flaw == Flaw.STORES_NOTHING ? sum : engine.storeOnly(() -> sum);
            }

            @Override
            public Raster result() {
                return mean(sums[0]);
            }
        };
    }

    /** The last channel of a sum has the weights. */
    private Raster plus(Raster sum, Raster samples, Raster weight) {
        int channels = samples.channels();
        float floor = flaw == Flaw.DIVIDES_BY_ZERO ? 0 : 1e-20f;
        List<Raster> inputs = sum == null ? List.of(samples, weight) : List.of(samples, weight, sum);
        return Raster.compute(channels + 1, 0, inputs, rows -> {
            for (int c = 0; c <= channels; c++) {
                for (int x = 0; x < samples.width(); x++) {
                    float term = (rows.in(weight, 0)[x] + floor) * (c < channels ? rows.in(samples, c)[x] : 1);
                    rows.out(c)[x] = term + (sum == null ? 0 : rows.in(sum, c)[x]);
                }
            }
        });
    }

    private Raster mean(Raster sum) {
        int channels = sum.channels() - 1;
        return Raster.compute(channels, 0, List.of(sum), rows -> {
            for (int c = 0; c < channels; c++) {
                for (int x = 0; x < sum.width(); x++) {
                    float weights = flaw == Flaw.TAKES_WEIGHTS_TO_SUM_TO_ONE ? 1 : rows.in(sum, channels)[x];
                    rows.out(c)[x] = rows.in(sum, c)[x] / weights;
                }
            }
        });
    }
}
