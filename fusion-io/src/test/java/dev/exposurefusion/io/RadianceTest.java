package dev.exposurefusion.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import org.junit.jupiter.api.Test;

class RadianceTest {
    private static final String START = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n";
    static final String RUNS =
            START + "-Y 1 +X 8\n\2\2\0\10" + "\206\200\2\100\40" + "\210\100" + "\210\0" + "\210\201";
    static final String OLD_RUNS =
            START + "-Y 2 +X 3\n" + "\200\100\0\202\1\1\1\2" + "\200\0\0\201\0\0\0\0\200\0\0\200";
    static final String PFM = "Pf\n2 2\n-2.0\n" + "\0\0\200\77\0\0\0\100" + "\0\0\200\277\0\0\200\177";

    @Test
    void readsRunLengthRows() {
        Image image = read(RUNS);
        assertThat(row(image, 0, 0)).containsExactly(1, 1, 1, 1, 1, 1, 0.5f, 0.25f);
        assertThat(row(image, 1, 0)).containsOnly(0.5f);
        assertThat(row(image, 2, 0)).containsOnly(0);
    }

    @Test
    void readsFlatRowsAndOldRuns() {
        assertThat(row(read(OLD_RUNS), 0, 0)).containsExactly(2, 2, 2);
        assertThat(row(read(OLD_RUNS), 0, 1)).containsExactly(1, 0, 0.5f);
    }

    @Test
    void followsTheScanOrder() {
        assertThat(row(read(OLD_RUNS.replace("-Y 2 +X 3", "+Y 2 -X 3")), 0, 0)).containsExactly(0.5f, 0, 1);
        assertThat(row(read(OLD_RUNS.replace("-Y 2 +X 3", "+X 2 +Y 3")), 0, 0)).containsExactly(2, 0.5f);
    }

    @Test
    void equalEnergyXyzIsWhite() {
        Image image = read(START.replace("rgbe", "xyze") + "-Y 1 +X 1\n\200\200\200\201");
        for (int c = 0; c < 3; c++) {
            assertThat(image.sample(c, 0, 0)).isCloseTo(1, within(1e-3f));
        }
    }

    @Test
    void pfmStartsAtTheBottomAndKeepsOddValues() {
        assertThat(row(read(PFM), 0, 0)).containsExactly(-2, Float.POSITIVE_INFINITY);
        assertThat(row(read(PFM), 0, 1)).containsExactly(2, 4);
        assertThat(read("Pf\r\n# made by hand\r\n1 1\r\n1\r\n\77\200\0\0").sample(0, 0, 0))
                .isEqualTo(1);
    }

    private static Image read(String file) {
        return ImageFiles.read(file.getBytes(ISO_8859_1));
    }

    private static float[] row(Image image, int channel, int y) {
        float[] row = new float[image.width()];
        image.readRow(channel, y, row);
        return row;
    }
}
