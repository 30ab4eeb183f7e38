package dev.exposurefusion.detail.internal;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.decomposition.eig.EigenvalueSmall_F64;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** Double precision: a singular value decomposition for each pixel that needs one, and a sparse Cholesky factorisation for each line. */
final class EjmlSolver implements Solver {
    /** Columns are copied out this many at a time, which is a line of the cache. */
    private static final int COLUMNS_AT_ONCE = 16;

    @Override
    public Raster singularValues(List<Raster> gradients) {
        return Raster.compute(
                4,
                0,
                gradients,
                rows -> rows.workspace(PixelSvd.class, () -> new PixelSvd(gradients.size()))
                        .fill(gradients, rows));
    }

    @Override
    public void smoothRows(float[][] layer, float[][] stiffness, float step, int from, int to) {
        LineSystem line = new LineSystem(layer[0].length);
        for (int y = from; y < to; y++) {
            line.smooth(layer[y], stiffness[y], step);
        }
    }

    @Override
    public void smoothColumns(float[][] layer, float[][] stiffness, float step, int from, int to) {
        LineSystem line = new LineSystem(layer.length);
        float[][] columns = new float[COLUMNS_AT_ONCE][layer.length];
        float[][] links = new float[COLUMNS_AT_ONCE][layer.length];
        for (int left = from; left < to; left += COLUMNS_AT_ONCE) {
            int count = Math.min(COLUMNS_AT_ONCE, to - left);
            for (int y = 0; y < layer.length; y++) {
                for (int i = 0; i < count; i++) {
                    columns[i][y] = layer[y][left + i];
                    links[i][y] = stiffness[y][left + i];
                }
            }
            for (int i = 0; i < count; i++) {
                line.smooth(columns[i], links[i], step);
            }
            for (int y = 0; y < layer.length; y++) {
                for (int i = 0; i < count; i++) {
                    layer[y][left + i] = columns[i][y];
                }
            }
        }
    }

    private static final class PixelSvd {
        /** Singular values whose squares differ by less than this share leave their vectors in doubt. */
        private static final double TIE = 1e-6;

        private final EigenvalueSmall_F64 eigenvalues = new EigenvalueSmall_F64();
        private final SingularValueDecomposition_F64<DMatrixRMaj> svd;
        private final DMatrixRMaj matrix = new DMatrixRMaj(2, 2);
        private final DMatrixRMaj vectors = new DMatrixRMaj(2, 2);
        private final float[][] entries;

        /** One frame gets a row of zeros below it, so that there are always two singular values. */
        private final int height;

        PixelSvd(int frames) {
            height = Math.max(frames, 2);
            svd = DecompositionFactory_DDRM.svd(height, 2, false, true, true);
            entries = new float[2 * frames][];
        }

        void fill(List<Raster> gradients, Rows rows) {
            Arrays.setAll(entries, i -> rows.in(gradients.get(i / 2), i % 2));
            float[][] out = {rows.out(0), rows.out(1), rows.out(2), rows.out(3)};
            for (int x = 0; x < out[0].length; x++) {
                if (!fromTensor(x, out)) {
                    decompose(x, out);
                }
            }
        }

        /** Solves from the 2 x 2 tensor, which is much faster and exact to a float's precision. Returns false if the eigenvalues are too close for that. */
        private boolean fromTensor(int x, float[][] out) {
            double xx = 0;
            double xy = 0;
            double yy = 0;
            for (int i = 0; i < entries.length; i += 2) {
                double across = entries[i][x];
                double down = entries[i + 1][x];
                xx += across * across;
                xy += across * down;
                yy += down * down;
            }
            eigenvalues.symm2x2_fast(xx, xy, yy);
            double larger = eigenvalues.value0.real;
            double smaller = eigenvalues.value1.real;
            // Of the two forms of the vector, this is the one without cancellation.
            double vx = xx >= yy ? larger - yy : xy;
            double vy = xx >= yy ? xy : larger - xx;
            double scale = 1 / Math.sqrt(vx * vx + vy * vy + Double.MIN_NORMAL);
            out[0][x] = (float) Math.sqrt(larger);
            out[1][x] = (float) Math.sqrt(Math.abs(smaller));
            out[2][x] = larger == 0 ? 1 : (float) (vx * scale);
            out[3][x] = (float) (vy * scale);
            return larger - smaller >= TIE * larger;
        }

        private void decompose(int x, float[][] out) {
            matrix.reshape(height, 2);
            matrix.zero();
            for (int i = 0; i < entries.length; i++) {
                matrix.data[i] = entries[i][x];
            }
            if (!svd.decompose(matrix)) {
                throw new FusionException("a singular value decomposition did not converge")
                        .advising("Use -p solver=direct.", "Use with(DetailParameters.SOLVER, \"direct\").");
            }
            double[] values = svd.getSingularValues();
            int larger = values[0] >= values[1] ? 0 : 1;
            svd.getV(vectors, true);
            out[0][x] = (float) values[larger];
            out[1][x] = (float) values[1 - larger];
            out[2][x] = (float) vectors.get(larger, 0);
            out[3][x] = (float) vectors.get(larger, 1);
        }
    }

    /** A tridiagonal system whose structure is analysed once. Cholesky reads only the upper triangle. */
    private static final class LineSystem {
        private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> cholesky =
                LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
        private final DMatrixSparseCSC matrix;
        private final DMatrixRMaj given;
        private final DMatrixRMaj solution;

        LineSystem(int length) {
            matrix = new DMatrixSparseCSC(length, length, 2 * length - 1);
            matrix.nz_length = 2 * length - 1;
            for (int entry = 0; entry < matrix.nz_length; entry++) {
                matrix.nz_rows[entry] = entry / 2;
            }
            for (int column = 1; column <= length; column++) {
                matrix.col_idx[column] = 2 * column - 1;
            }
            given = new DMatrixRMaj(length, 1);
            solution = new DMatrixRMaj(length, 1);
        }

        void smooth(float[] samples, float[] stiffness, float step) {
            int last = samples.length - 1;
            double before = 0;
            for (int i = 0; i < last; i++) {
                double after = step * stiffness[i];
                matrix.nz_values[2 * i] = 1 + before + after;
                matrix.nz_values[2 * i + 1] = -after;
                before = after;
            }
            matrix.nz_values[2 * last] = 1 + before;
            Arrays.setAll(given.data, i -> samples[i]);
            if (!cholesky.setA(matrix)) {
                throw new FusionException("the detail layer's equations have no solution: a sample is not finite");
            }
            cholesky.setStructureLocked(true);
            cholesky.solve(given, solution);
            for (int i = 0; i <= last; i++) {
                samples[i] = (float) solution.data[i];
            }
        }
    }
}
