package dev.exposurefusion.detail.internal;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.RowBands;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/** The small, zero-mean layer whose gradients best match a field: Equation 16, solved by rows and columns in turn. */
final class DetailLayer {
    private static final float LAMBDA = 1f / 32;
    private static final float EPSILON = 1e-4f;
    private static final int ROUNDS = 3;
    private static final int ROWS_A_TASK = 64;
    private static final int COLUMNS_A_TASK = 256;

    private DetailLayer() {}

    static Raster solve(Raster field, Solver solver, Engine engine) {
        int width = field.width();
        int height = field.height();
        float[][][] planes = new float[3][height][];
        engine.<Engine.RowVisitor>scan(system(field), () -> (y, channels) -> {
            for (int c = 0; c < planes.length; c++) {
                planes[c][y] = channels[c].clone();
            }
        });
        float[][] layer = planes[2];
        for (int round = 1; round <= ROUNDS; round++) {
            // Equation 17.
            float step = (float) (1.5 * Math.pow(4, ROUNDS - round) / (Math.pow(4, ROUNDS) - 1) * LAMBDA);
            RowBands.run(
                    height, ROWS_A_TASK, engine, (from, to) -> solver.smoothRows(layer, planes[0], step, from, to));
            RowBands.run(
                    width,
                    COLUMNS_A_TASK,
                    engine,
                    (from, to) -> solver.smoothColumns(layer, planes[1], step, from, to));
        }
        return Raster.compute(
                width, height, 1, List.of(), rows -> System.arraycopy(layer[rows.y()], 0, rows.out(0), 0, width));
    }

    /** Returns the diagonals of A(V1) and A(V2), and the right-hand side. */
    private static Raster system(Raster field) {
        Raster terms = Raster.compute(4, 0, List.of(field), rows -> {
            for (int c = 0; c < 2; c++) {
                stiffness(rows.in(field, c), rows.out(c));
                RowMath.multiply(rows.out(c), rows.in(field, c), rows.out(2 + c));
            }
        });
        int width = field.width();
        return Raster.compute(3, 1, List.of(terms), rows -> {
            System.arraycopy(rows.in(terms, 0), 0, rows.out(0), 0, width);
            System.arraycopy(rows.in(terms, 1), 0, rows.out(1), 0, width);
            float[] out = rows.out(2);
            out[0] = 0;
            System.arraycopy(rows.in(terms, 2), 0, out, 1, width - 1);
            RowMath.subtract(out, rows.in(terms, 2), out);
            if (rows.y() > 0) {
                RowMath.add(out, rows.in(terms, 3, rows.y() - 1), out);
            }
            RowMath.subtract(out, rows.in(terms, 3), out);
            RowMath.linear(out, LAMBDA, 0, out);
        });
    }

    /** One over the square of Equation 15, whose power is 3 / 4. */
    private static void stiffness(float[] field, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float root = (float) Math.sqrt(Math.abs(field[x]));
            out[x] = 1 / (root * (float) Math.sqrt(root) + EPSILON);
        }
    }
}
