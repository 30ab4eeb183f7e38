package dev.exposurefusion.io.internal.colour;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A 3 x 3 matrix for colours, given by rows. Immutable. */
public final class Matrix3 {
    public static final Matrix3 IDENTITY = diagonal(1, 1, 1);

    private final double[] m;

    public Matrix3(double... byRows) {
        m = Arrays.copyOf(byRows, 9);
    }

    public static Matrix3 diagonal(double... values) {
        return new Matrix3(values[0], 0, 0, 0, values[1], 0, 0, 0, values[2]);
    }

    public double at(int row, int column) {
        return m[3 * row + column];
    }

    public double[] toArray() {
        return m.clone();
    }

    public double[] times(double... vector) {
        double[] product = new double[3];
        Arrays.setAll(product, r -> at(r, 0) * vector[0] + at(r, 1) * vector[1] + at(r, 2) * vector[2]);
        return product;
    }

    public Matrix3 times(Matrix3 right) {
        return of(i -> times(right.at(0, i % 3), right.at(1, i % 3), right.at(2, i % 3))[i / 3]);
    }

    public Matrix3 mixed(Matrix3 other, double share) {
        return of(i -> m[i] + share * (other.m[i] - m[i]));
    }

    /** Scales the columns so that (1, 1, 1) goes to this white. */
    public Matrix3 withWhite(double... white) {
        return times(diagonal(inverse().times(white)));
    }

    /** A singular matrix gives one that is not {@linkplain #isFinite finite}. */
    public Matrix3 inverse() {
        double determinant = determinant();
        return of(i -> cofactor(i % 3, i / 3) / determinant);
    }

    public double determinant() {
        return m[0] * cofactor(0, 0) + m[1] * cofactor(0, 1) + m[2] * cofactor(0, 2);
    }

    public boolean isFinite() {
        return Arrays.stream(m).allMatch(Double::isFinite);
    }

    public boolean isCloseTo(Matrix3 other) {
        return IntStream.range(0, 9).allMatch(i -> Math.abs(m[i] - other.m[i]) < 0.002);
    }

    /** Writes one row of the matrix times each colour. */
    public void applyRow(int row, float[] red, float[] green, float[] blue, float[] out) {
        float a = (float) at(row, 0);
        float b = (float) at(row, 1);
        float c = (float) at(row, 2);
        for (int x = 0; x < out.length; x++) {
            out[x] = a * red[x] + b * green[x] + c * blue[x];
        }
    }

    private double cofactor(int row, int column) {
        return at((row + 1) % 3, (column + 1) % 3) * at((row + 2) % 3, (column + 2) % 3)
                - at((row + 1) % 3, (column + 2) % 3) * at((row + 2) % 3, (column + 1) % 3);
    }

    private static Matrix3 of(IntToDoubleFunction element) {
        return new Matrix3(IntStream.range(0, 9).mapToDouble(element).toArray());
    }
}
