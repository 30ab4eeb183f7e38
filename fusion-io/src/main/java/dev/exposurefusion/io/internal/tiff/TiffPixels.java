package dev.exposurefusion.io.internal.tiff;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.files.UnsupportedFiles;
import dev.exposurefusion.io.internal.metadata.Ifd;
import dev.exposurefusion.io.internal.metadata.TiffField;
import dev.exposurefusion.io.internal.pixels.PixelFormat;
import dev.exposurefusion.io.internal.pixels.PixelFormat.Coding;
import dev.exposurefusion.io.internal.pixels.PixelFormat.Model;
import java.io.IOException;
import java.util.Set;

/** Derives the pixel format from a directory's tags. */
public final class TiffPixels {
    static final int GREY = 1;
    static final int RGB = 2;
    static final int YCBCR = 6;
    static final int UNASSOCIATED_ALPHA = 2;
    public static final int FLOAT = 3;

    private static final int ASSOCIATED_ALPHA = 1;
    private static final int MAX_SAMPLES = 64;

    private TiffPixels() {}

    static PixelFormat of(Ifd tags, Compression compression, String name) throws IOException {
        int samples = tags.integer(Tag.SAMPLES, 1);
        int bits = tags.integer(Tag.BITS, 1);
        int photometric = tags.integer(Tag.PHOTOMETRIC, samples < 3 ? GREY : RGB);
        boolean planar = tags.integer(Tag.PLANAR, 1) == 2 && samples > 1;
        if (TiffPages.SENSOR_DATA.contains(photometric)) {
            photometric = samples < 3 ? GREY : RGB;
        }
        Model model = switch (photometric == YCBCR && compression == Compression.JPEG && !planar ? RGB : photometric) {
            case 0 -> Model.INVERTED_GREY;
            case GREY -> Model.GREY;
            case RGB -> Model.RGB;
            case 3 -> Model.PALETTE;
            case 5 -> Model.CMYK;
            case YCBCR -> throw UnsupportedFiles.unsupported("TIFF files of plain YCbCr", name);
            case 8, 9, 10 -> throw UnsupportedFiles.unsupported("TIFF files in Lab", name);
            default -> throw UnsupportedFiles.unsupported("TIFF files of colour type " + photometric, name);
        };
        Coding coding = switch (tags.integer(Tag.SAMPLE_FORMAT, 1)) {
            case 1, 4 -> Coding.UNSIGNED;
            case 2 -> Coding.SIGNED;
            case FLOAT -> Coding.FLOAT;
            default -> throw UnsupportedFiles.unconvertible("TIFF files of complex numbers");
        };
        if (samples < model.samples || samples > MAX_SAMPLES) {
            throw BadFileException.corrupt("it claims " + samples + " samples a pixel");
        }
        boolean known = coding == Coding.FLOAT ? Set.of(16, 24, 32, 64).contains(bits) : bits >= 1 && bits <= 32;
        if (!known || (compression == Compression.JPEG && bits != 8) || (model == Model.PALETTE && bits > 16)) {
            throw UnsupportedFiles.unsupported("such TIFF files of " + bits + " bits a sample", name);
        }
        TiffField depths = tags.field(Tag.BITS);
        for (int i = 1; i < Math.min(samples, depths.count()); i++) {
            if (depths.integer(i) != bits) {
                throw UnsupportedFiles.unconvertible("TIFF files whose channels differ in depth");
            }
        }

        // An extra channel that is marked as unspecified is a saved selection or a scanner's infrared, not alpha.
        TiffField extra = tags.field(Tag.EXTRA_SAMPLES);
        int alpha = extra.count() == 0 && samples == model.samples + 1 ? model.samples : -1;
        boolean premultiplied = false;
        for (int i = 0; alpha < 0 && i < Math.min(extra.count(), samples - model.samples); i++) {
            premultiplied = extra.integer(i) == ASSOCIATED_ALPHA;
            alpha = premultiplied || extra.integer(i) == UNASSOCIATED_ALPHA ? model.samples + i : -1;
        }
        float[][] palette = model == Model.PALETTE ? palette(tags.field(Tag.PALETTE), 1 << bits) : new float[0][];
        return new PixelFormat(
                model, coding, bits, tags.order(), samples, planar, alpha, premultiplied, palette, new int[0]);
    }

    private static float[][] palette(TiffField map, int size) throws BadFileException {
        if (map.count() < 3 * size) {
            throw BadFileException.corrupt("its palette is too short");
        }
        int highest = 0;
        for (int i = 0; i < 3 * size; i++) {
            highest = Math.max(highest, (char) map.integer(i));
        }
        float white = highest < 256 ? 255 : 65535; // Old writers store 8-bit values.
        float[][] palette = new float[3][size];
        for (int i = 0; i < 3 * size; i++) {
            palette[i / size][i % size] = (char) map.integer(i) / white;
        }
        return palette;
    }
}
