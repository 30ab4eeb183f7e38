package dev.exposurefusion.align;

import dev.exposurefusion.align.internal.Glances;
import dev.exposurefusion.align.internal.shared.AlignAccess;
import dev.exposurefusion.api.Image;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** What deghosting found in a bracket. Immutable. */
public final class Movement {
    static {
        AlignAccess.provide(new AlignAccess() {
            @Override
            protected Alignment estimate(
                    Aligner aligner,
                    List<Image> frames,
                    @Nullable Glances glances,
                    ToIntFunction<List<Transform>> choice) {
                return aligner.estimate(frames, glances, choice);
            }

            @Override
            protected Alignment refined(Alignment alignment, List<Image> frames, Glances glances) {
                return alignment.refined(frames, glances);
            }

            @Override
            protected boolean resamples(Alignment alignment, int index) {
                return alignment.resamples(index);
            }

            @Override
            protected Movement movement(double[] replaced, Image map) {
                return new Movement(replaced, map);
            }

            @Override
            protected Movement withMap(Movement movement, Image map) {
                return new Movement(movement.replaced, map);
            }
        });
    }

    private final double[] replaced;
    private final Image map;

    Movement(double[] replaced, Image map) {
        this.replaced = replaced;
        this.map = map;
    }

    /** Returns the share, from 0 to 1, of the frame at this index that was replaced. */
    public double replaced(int index) {
        return replaced[index];
    }

    /** Returns a small grey picture of the frames' shape, which is white where any of them was replaced. */
    public Image map() {
        return map;
    }
}
