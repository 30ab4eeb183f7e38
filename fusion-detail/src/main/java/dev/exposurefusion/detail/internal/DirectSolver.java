package dev.exposurefusion.detail.internal;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;
import java.util.List;

/**
 * The closed form of a 2 x 2 eigenproblem, and the Thomas algorithm. It cannot share the solver of core's EdgeSmoother, which
 * rounds differently (by up to 2e-6) and stores a factorisation that each system here would use only once.
 */
final class DirectSolver implements Solver {
    /** Gives a tensor with no direction the direction (1, 0). Its square is still a normal number. */
    private static final float TINY = 1e-18f;

    /** Added to every sample, so that a decaying tail never becomes subnormal, which is very slow. */
    private static final float FLUSH = 1e-12f;

    @Override
    public Raster singularValues(List<Raster> gradients) {
        int width = gradients.get(0).width();
        return Raster.compute(4, 0, gradients, rows -> {
            float[][] tensor = rows.workspace(float[][].class, () -> new float[4][width]);
            float[] xx = tensor[0];
            float[] xy = tensor[1];
            float[] yy = tensor[2];
            float[] gap = tensor[3];
            Arrays.fill(xx, TINY);
            Arrays.fill(xy, 0);
            Arrays.fill(yy, 0);
            for (Raster gradient : gradients) {
                RowMath.addProduct(rows.in(gradient, 0), rows.in(gradient, 0), xx);
                RowMath.addProduct(rows.in(gradient, 0), rows.in(gradient, 1), xy);
                RowMath.addProduct(rows.in(gradient, 1), rows.in(gradient, 1), yy);
            }
            eigenvalueGap(xx, xy, yy, gap);
            rootOfEigenvalue(xx, yy, gap, 1, rows.out(0));
            rootOfEigenvalue(xx, yy, gap, -1, rows.out(1));
            RowMath.subtract(xx, yy, xx);
            eigenvector(xx, xy, gap, rows.out(2), rows.out(3));
        });
    }

    @Override
    public void smoothRows(float[][] layer, float[][] stiffness, float step, int from, int to) {
        float[] carried = new float[layer[0].length];
        for (int y = from; y < to; y++) {
            smooth(layer[y], stiffness[y], step, carried);
        }
    }

    /** All the columns advance together, a row at a time, which vectorises. */
    @Override
    public void smoothColumns(float[][] layer, float[][] stiffness, float step, int from, int to) {
        int count = to - from;
        float[][] carried = new float[layer.length][count];
        float[] previous = new float[count];
        float[] current = new float[count];
        float[] before = new float[count];
        float[] after = new float[count];
        float[] pivot = new float[count];
        for (int y = 0; y < layer.length; y++) {
            System.arraycopy(stiffness[y], from, after, 0, count);
            RowMath.linear(after, y == layer.length - 1 ? 0 : step, 0, after);
            System.arraycopy(layer[y], from, current, 0, count);
            inversePivot(before, carried[Math.max(y - 1, 0)], after, pivot);
            RowMath.multiply(after, pivot, carried[y]);
            eliminate(current, before, pivot, previous);
            System.arraycopy(previous, 0, layer[y], from, count);
            System.arraycopy(after, 0, before, 0, count);
        }
        for (int y = layer.length - 2; y >= 0; y--) {
            System.arraycopy(layer[y], from, current, 0, count);
            substitute(current, carried[y], previous);
            System.arraycopy(previous, 0, layer[y], from, count);
        }
    }

    private static void smooth(float[] row, float[] stiffness, float step, float[] carried) {
        int last = row.length - 1;
        float before = 0;
        float carry = 0;
        float value = 0;
        for (int x = 0; x <= last; x++) {
            float after = x < last ? step * stiffness[x] : 0;
            float inverse = 1 / (1 + before + after - before * carry);
            carry = after * inverse;
            value = (row[x] + FLUSH + before * value) * inverse;
            carried[x] = carry;
            row[x] = value;
            before = after;
        }
        for (int x = last - 1; x >= 0; x--) {
            value = row[x] + carried[x] * value;
            row[x] = value;
        }
    }

    private static void inversePivot(float[] before, float[] carry, float[] after, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = 1 / (1 + before[x] * (1 - carry[x]) + after[x]);
        }
    }

    private static void eliminate(float[] given, float[] before, float[] inversePivot, float[] value) {
        for (int x = 0; x < value.length; x++) {
            value[x] = (given[x] + FLUSH + before[x] * value[x]) * inversePivot[x];
        }
    }

    private static void substitute(float[] given, float[] carry, float[] value) {
        for (int x = 0; x < value.length; x++) {
            value[x] = given[x] + carry[x] * value[x];
        }
    }

    private static void eigenvalueGap(float[] xx, float[] xy, float[] yy, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float difference = xx[x] - yy[x];
            out[x] = (float) Math.sqrt(difference * difference + 4 * xy[x] * xy[x]);
        }
    }

    private static void rootOfEigenvalue(float[] xx, float[] yy, float[] gap, float sign, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = (float) Math.sqrt(0.5f * Math.abs(xx[x] + yy[x] + sign * gap[x]));
        }
    }

    /** Of the two forms of the vector, takes the one without cancellation. Overwrites its inputs. */
    private static void eigenvector(float[] difference, float[] xy, float[] gap, float[] vx, float[] vy) {
        for (int x = 0; x < gap.length; x++) {
            gap[x] += Math.abs(difference[x]) + TINY;
        }
        RowMath.add(xy, xy, xy);
        isPositive(difference);
        choose(difference, gap, xy, vx);
        choose(difference, xy, gap, vy);
        length(vx, vy, gap);
        RowMath.divide(vx, gap, vx);
        RowMath.divide(vy, gap, vy);
    }

    /** 1 for 0 and above, and otherwise 0. */
    private static void isPositive(float[] row) {
        for (int x = 0; x < row.length; x++) {
            float nudged = row[x] + 1e-30f;
            row[x] = 0.5f + 0.5f * nudged / Math.abs(nudged);
        }
    }

    private static void choose(float[] first, float[] a, float[] b, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = first[x] * a[x] + (1 - first[x]) * b[x];
        }
    }

    private static void length(float[] vx, float[] vy, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = (float) Math.sqrt(vx[x] * vx[x] + vy[x] * vy[x]);
        }
    }
}
