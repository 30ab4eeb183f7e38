package dev.exposurefusion.align.internal.ghosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.core.filter.Ranks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The quick forms that deghosting works in, against plain twins. */
class CellProperties {
    private static CellMask mask(Random random, int columns, int rows, double share) {
        CellMask mask = new CellMask(columns, rows);
        IntStream.range(0, columns * rows)
                .filter(cell -> random.nextDouble() < share)
                .forEach(mask::add);
        return mask;
    }

    private static IntStream around(CellMask mask, int cell, int radius) {
        return IntStream.range(0, mask.columns * mask.rows)
                .filter(other -> Math.abs(other % mask.columns - cell % mask.columns) <= radius
                        && Math.abs(other / mask.columns - cell / mask.columns) <= radius);
    }

    @Property(seed = "1", tries = 60)
    void aMaskGrowsAndShrinksBySquares(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 140) int columns,
            @ForAll @IntRange(min = 1, max = 9) int rows,
            @ForAll @IntRange(max = 4) int radius) {
        Random random = new Random(seed);
        CellMask sparse = mask(random, columns, rows, 0.04);
        CellMask dense = mask(random, columns, rows, 0.96);
        float[] dilated = sparse.dilated(radius).toGrid().values;
        CellMask eroded = dense.eroded(radius);
        for (int cell = 0; cell < columns * rows; cell++) {
            assertThat(dilated[cell]).isEqualTo(around(sparse, cell, radius).anyMatch(sparse::has) ? 1f : 0f);
            assertThat(eroded.has(cell)).isEqualTo(around(dense, cell, radius).allMatch(dense::has));
        }
    }

    @Property(seed = "2", tries = 60)
    void regionsAreThoseThatHoldASeed(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 70) int columns,
            @ForAll @IntRange(min = 1, max = 5) int rows) {
        Random random = new Random(seed);
        CellMask members = mask(random, columns, rows, random.nextDouble(0.2, 0.9));
        CellMask seeds = mask(random, columns, rows, 0.2);
        Set<List<Integer>> expected = new HashSet<>();
        for (int cell = 0; cell < columns * rows; cell++) {
            if (seeds.has(cell) && members.has(cell)) {
                expected.add(flood(members, cell));
            }
        }
        List<List<Integer>> regions = new ArrayList<>();
        for (CellRegion region : seeds.regions(members)) {
            CellMask alone = new CellMask(columns, rows);
            region.addTo(alone);
            List<Integer> cells = new ArrayList<>();
            alone.forEach(cells::add);
            assertThat(region.size()).isEqualTo(cells.size());
            assertThat(region.countIn(seeds))
                    .isEqualTo(cells.stream().filter(seeds::has).count());
            regions.add(cells);
        }

        assertThat(regions).containsExactlyInAnyOrderElementsOf(expected);
    }

    private static List<Integer> flood(CellMask members, int cell) {
        int[] region = {cell};
        for (int before = 0; before < region.length; ) {
            before = region.length;
            region = Arrays.stream(region)
                    .flatMap(inner -> around(members, inner, 1))
                    .filter(members::has)
                    .distinct()
                    .toArray();
        }
        return Arrays.stream(region).sorted().boxed().toList();
    }

    @Property(seed = "3", tries = 200)
    void aGridIsEnlargedBilinearly(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 9) int columns,
            @ForAll @IntRange(min = 1, max = 5) int rows,
            @ForAll @IntRange(min = 1, max = 25) int side) {
        Random random = new Random(seed);
        CellGrid grid = new CellGrid(columns, rows);
        for (int cell = 0; cell < columns * rows; cell++) {
            grid.values[cell] = random.nextFloat();
        }
        int left = random.nextInt(columns * side);
        int y = random.nextInt(rows * side);
        float[] row = new float[1 + random.nextInt(columns * side - left)];
        grid.upsampleRow(side, left, y, row.length, row);
        for (int x = 0; x < row.length; x++) {
            double expected = 0;
            for (int cell = 0; cell < columns * rows; cell++) {
                expected += grid.values[cell]
                        * tent(left + x, side, columns, cell % columns)
                        * tent(y, side, rows, cell / columns);
            }
            assertThat((double) row[x]).isCloseTo(expected, within(1e-5));
        }
    }

    @Property(seed = "5", tries = 60)
    void aSpreadKeepsWhatIsKnownAndStaysWithinIt(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 30) int columns,
            @ForAll @IntRange(min = 1, max = 30) int rows) {
        Random random = new Random(seed);
        CellMask known = mask(random, columns, rows, 0.05);
        known.add(random.nextInt(columns * rows));
        CellGrid sums = new CellGrid(columns, rows);
        known.forEach(cell -> sums.values[cell] = random.nextFloat(2, 3));
        float[] filled = sums.pushPull(known.toGrid()).values;
        known.forEach(cell -> assertThat(filled[cell]).isEqualTo(sums.values[cell]));
        for (float value : filled) {
            assertThat(value).isBetween(2f, 3f);
        }
    }

    private static double tent(int pixel, int side, int cells, int cell) {
        return Math.max(0, 1 - Math.abs(Math.min(Math.max((pixel + 0.5) / side - 0.5, 0), cells - 1) - cell));
    }

    @Property(seed = "4", tries = 200)
    void aRankIsThatOfASort(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 200) int count,
            @ForAll @IntRange(min = 1, max = 300) int levels) {
        Random random = new Random(seed);
        float[] values = new float[count + 3];
        for (int i = 0; i < values.length; i++) {
            values[i] = random.nextInt(levels) - 7;
        }
        float[] sorted = Arrays.copyOf(values, count);
        Arrays.sort(sorted);
        int rank = random.nextInt(count);
        assertThat(Ranks.select(values, count, rank)).isEqualTo(sorted[rank]);
    }
}
