package dev.exposurefusion.core.internal.shared;

/** Takes a pixel of a result to the place in the source that it shows. (0, 0) is the centre of the top left pixel. */
@FunctionalInterface
public interface Mapping {
    /** Replaces the x and y of a point. */
    void map(double[] point);

    default Mapping andThen(Mapping next) {
        return point -> {
            map(point);
            next.map(point);
        };
    }
}
