package dev.exposurefusion.metrics.internal.score;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.core.MemoryEstimate;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The checks that every score makes of what it is given. */
public final class ScoreInputs {
    private ScoreInputs() {}

    /** Returns the luma of the frames and then of the result. */
    public static List<GreyPlane> lumas(List<Image> frames, Image result) {
        return Stream.concat(frames.stream(), Stream.of(result))
                .map(GreyPlane::luma)
                .toList();
    }

    /** Checks the sizes, then does the work, and says how much memory it needs if there is too little. */
    public static <T> T run(String score, int leastSide, List<Image> sources, Image result, Supplier<T> work) {
        Brackets.requireSameSize(sources);
        Image first = sources.get(0);
        String size = result.width() + " x " + result.height();
        String name = result.metadata().name().orElse("the result");
        if (first.width() != result.width() || first.height() != result.height()) {
            throw new InvalidInputException(name + " is " + size + " but "
                    + first.metadata().name().orElse("its source") + " is " + first.width() + " x " + first.height()
                    + "; " + score + " compares pictures of the same size");
        }
        if (Math.min(result.width(), result.height()) < leastSide) {
            throw new InvalidInputException(name + " is " + size + ", too small to score: " + score + " needs at least "
                    + leastSide + " pixels a side");
        }
        long working = (long) result.width() * result.height() * (sources.size() + 4) * 5 / 4;
        return NotEnoughMemoryException.guard(
                work::get,
                () -> MemoryEstimate.of(sources)
                        .withStep(result.sizeInBytes() + working)
                        .exceeded(score));
    }
}
