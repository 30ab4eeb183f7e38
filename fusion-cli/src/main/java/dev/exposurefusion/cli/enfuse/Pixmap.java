package dev.exposurefusion.cli.enfuse;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.OutputFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Netpbm's binary PPM, which darktable's scripts may ask enfuse for. It holds no alpha, profile or camera data. */
public final class Pixmap {
    private Pixmap() {}

    /** Tells whether an output has this format's extension. */
    public static boolean isNamed(Path file) {
        return file.toString().matches("(?is).*[.]p[pn]m");
    }

    /** Writes a picture of 8 or 16 bits. */
    public static void write(Image picture, Path file) {
        int bytes = picture.sampleType().bytes();
        int white = (1 << (8 * bytes)) - 1;
        OutputFiles.write(file, out -> {
            out.write(("P6\n" + picture.width() + " " + picture.height() + "\n" + white + "\n")
                    .getBytes(StandardCharsets.US_ASCII));
            float[] samples = new float[picture.width()];
            byte[] row = new byte[3 * bytes * samples.length];
            for (int y = 0; y < picture.height(); y++) {
                for (int c = 0; c < 3; c++) {
                    picture.readRow(c % picture.channels(), y, samples);
                    for (int x = 0; x < samples.length; x++) {
                        int code = Math.round(white * samples[x]);
                        row[(3 * x + c) * bytes] = (byte) (code >> 8);
                        row[(3 * x + c + 1) * bytes - 1] = (byte) code;
                    }
                }
                out.write(row);
            }
        });
    }
}
