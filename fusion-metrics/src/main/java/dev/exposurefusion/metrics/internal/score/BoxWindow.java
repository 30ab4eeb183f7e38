package dev.exposurefusion.metrics.internal.score;

/** The sum and the spread of a square window that slides down a strip. Exact for whole and halved levels. */
final class BoxWindow {
    final double[] sum;

    /** The sum of squared differences from the window's mean. */
    final double[] scatter;

    private final int side;
    private final double[] columnSums;
    private final double[] columnSquares;
    private boolean started;

    BoxWindow(int side, int width) {
        this.side = side;
        this.sum = new double[width];
        this.scatter = new double[width];
        this.columnSums = new double[width + side - 1];
        this.columnSquares = new double[width + side - 1];
    }

    /** Moves to these rows, which are one further down than the last call's. */
    void moveTo(double[][] rows) {
        for (int i = started ? side - 1 : 0; i < side; i++) {
            add(rows[i], 1, columnSums, columnSquares);
        }
        started = true;
        double total = 0;
        double squares = 0;
        for (int x = 0; x < side - 1; x++) {
            total += columnSums[x];
            squares += columnSquares[x];
        }
        double area = side * side;
        double perArea = 1 / area;
        for (int x = 0; x < sum.length; x++) {
            total += columnSums[x + side - 1];
            squares += columnSquares[x + side - 1];
            sum[x] = total;
            scatter[x] = Math.abs(area * squares - total * total) * perArea;
            total -= columnSums[x];
            squares -= columnSquares[x];
        }
        add(rows[0], -1, columnSums, columnSquares);
    }

    private static void add(double[] row, double sign, double[] sums, double[] squares) {
        for (int x = 0; x < sums.length; x++) {
            sums[x] += sign * row[x];
            squares[x] += sign * row[x] * row[x];
        }
    }
}
