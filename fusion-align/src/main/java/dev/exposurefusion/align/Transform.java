package dev.exposurefusion.align;

import dev.exposurefusion.api.ConfigurationException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A shift, rotation and perspective: a 3 x 3 homography between pixel coordinates, in which (0, 0) is the centre of the
 * top left pixel. Immutable.
 */
public final class Transform {
    private static final Transform IDENTITY = new Transform(new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1});

    private final double[] m;

    private Transform(double[] m) {
        this.m = m;
    }

    /** Returns the transform that moves nothing. */
    public static Transform identity() {
        return IDENTITY;
    }

    /**
     * Returns the transform with these nine numbers, row by row, scaled so that the last is 1.
     *
     * @throws ConfigurationException if there are not nine, one is not finite, or the last is 0
     */
    public static Transform of(double... matrix) {
        if (matrix.length != 9) {
            throw new ConfigurationException("a transform has nine numbers, not " + matrix.length);
        }
        double[] scaled = new double[9];
        for (int i = 0; i < 9; i++) {
            // Adding zero turns -0.0 into 0.0, so that equal transforms have equal numbers.
            scaled[i] = matrix[i] / matrix[8] + 0.0;
            if (!Double.isFinite(scaled[i])) {
                throw new ConfigurationException(
                        "a transform's numbers must be finite and the last not 0: " + Arrays.toString(matrix));
            }
        }
        return new Transform(scaled);
    }

    /** Returns the nine numbers, row by row. The last is 1. */
    public double[] toArray() {
        return m.clone();
    }

    /** Returns the column to which the point goes. */
    public double mapX(double x, double y) {
        return (m[0] * x + m[1] * y + m[2]) / (m[6] * x + m[7] * y + 1);
    }

    /** Returns the row to which the point goes. */
    public double mapY(double x, double y) {
        return (m[3] * x + m[4] * y + m[5]) / (m[6] * x + m[7] * y + 1);
    }

    /** Tells whether this moves nothing at all. */
    public boolean isIdentity() {
        return equals(IDENTITY);
    }

    /** Returns the transform that applies this one and then the next. */
    public Transform andThen(Transform next) {
        double[] product = new double[9];
        for (int row = 0; row < 9; row += 3) {
            for (int column = 0; column < 3; column++) {
                product[row + column] =
                        next.m[row] * m[column] + next.m[row + 1] * m[3 + column] + next.m[row + 2] * m[6 + column];
            }
        }
        return of(product);
    }

    /**
     * Returns the transform that undoes this one.
     *
     * @throws ConfigurationException if there is none
     */
    public Transform inverse() {
        double[] adjugate = new double[9];
        for (int row = 0; row < 3; row++) {
            int r1 = (row + 1) % 3 * 3;
            int r2 = (row + 2) % 3 * 3;
            for (int column = 0; column < 3; column++) {
                int c1 = (column + 1) % 3;
                int c2 = (column + 2) % 3;
                adjugate[3 * column + row] = m[r1 + c1] * m[r2 + c2] - m[r1 + c2] * m[r2 + c1];
            }
        }
        if (m[0] * adjugate[0] + m[1] * adjugate[3] + m[2] * adjugate[6] == 0) {
            throw new ConfigurationException("the transform " + this + " has no inverse");
        }
        return of(adjugate);
    }

    /** Returns how far, in pixels, the four corners of a picture of this size move on average. */
    public double cornerShift(int width, int height) {
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            double x = corner % 2 == 0 ? 0 : width - 1;
            double y = corner < 2 ? 0 : height - 1;
            sum += Math.hypot(mapX(x, y) - x, mapY(x, y) - y);
        }
        return sum / 4;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Transform transform && Arrays.equals(m, transform.m);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(m);
    }

    @Override
    public String toString() {
        return Arrays.toString(m);
    }
}
