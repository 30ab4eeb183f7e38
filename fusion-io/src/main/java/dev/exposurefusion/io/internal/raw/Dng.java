package dev.exposurefusion.io.internal.raw;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.colour.Matrix3;
import dev.exposurefusion.io.internal.files.PixelLimit;
import dev.exposurefusion.io.internal.metadata.Ifd;
import dev.exposurefusion.io.internal.metadata.Optics;
import dev.exposurefusion.io.internal.tiff.Tag;
import dev.exposurefusion.io.internal.tiff.TiffDecoder;
import dev.exposurefusion.io.internal.tiff.TiffPages;
import dev.exposurefusion.io.internal.tiff.TiffPixels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tags of a DNG that LibRaw ignores, and the samples of one that holds floats. */
public final class Dng {
    static final int WHITE_LEVEL = 50717;
    static final int AS_SHOT_NEUTRAL = 50728;
    static final int BASELINE_EXPOSURE = 50730;
    private static final int PATTERN = 33422;
    private static final int BLACK_LEVEL = 50714;
    private static final int CROP_ORIGIN = 50719;
    private static final int CROP_SIZE = 50720;
    private static final int ACTIVE_AREA = 50829;
    private static final int[] OPCODE_LISTS = {51008, 51009, 51022};

    // Compressions.
    private static final int VC5 = 9;
    private static final int LOSSY = 34892;
    private static final int JPEG_XL = 52546;

    /** More than any real file states, and small enough for a float. */
    private static final double MOST_STOPS = 40;

    private final Ifd first;
    private final Ifd raw;
    private final int left;
    private final int top;
    private final Sensor sensor;

    private Dng(Ifd first) throws IOException {
        this.first = first;
        raw = TiffPages.main(first);
        int width = raw.integer(Tag.WIDTH, 0);
        int height = raw.integer(Tag.HEIGHT, 0);
        double[] area = raw.field(ACTIVE_AREA).numbers();
        boolean valid = area.length == 4
                && Math.min(area[0], area[1]) >= 0
                && area[0] < area[2]
                && area[2] <= height
                && area[1] < area[3]
                && area[3] <= width;
        top = valid ? (int) area[0] : 0;
        left = valid ? (int) area[1] : 0;
        List<Integer> pattern = Arrays.stream(raw.field(PATTERN).numbers())
                .mapToObj(colour -> (int) colour)
                .toList();
        boolean bayer =
                pattern.stream().sorted().toList().equals(List.of(0, 1, 1, 2)) && raw.integer(Tag.SAMPLES, 1) == 1;
        sensor = new Sensor(
                valid ? (int) area[3] - left : width,
                valid ? (int) area[2] - top : height,
                bayer ? pattern : List.of());
    }

    /** Returns null for any other RAW format. */
    public static @Nullable Dng of(SeekableInput source) throws IOException {
        Ifd first = TiffPages.firstIfTiff(source);
        return first != null && first.has(Tag.DNG_VERSION) ? new Dng(first) : null;
    }

    /** Throws if its compression or one of its opcodes is not supported. */
    public void check() throws IOException {
        int compression = raw.integer(Tag.COMPRESSION, 1);
        if (compression == JPEG_XL || compression == VC5) {
            throw BadFileException.refused(
                    "it is a DNG with " + (compression == VC5 ? "GoPro's VC-5 (GPR)" : "JPEG XL")
                            + " compression, which LibRaw cannot decode; convert it with Adobe DNG Converter, set to be compatible with Camera Raw 14 or earlier, or export a 16-bit TIFF from a RAW converter");
        }
        opcodes();
    }

    /** Returns the width and height of the developed picture, before it is turned upright. */
    public int[] size() throws IOException {
        Development.Crop crop = crop(sensor.width(), sensor.height());
        return new int[] {
            (int) Math.round(crop.width() * sensor.width()), (int) Math.round(crop.height() * sensor.height())
        };
    }

    /** The size is that of the decoded picture, from which LibRaw drops a first row or column that is odd. */
    public Development.Crop crop(int width, int height) throws IOException {
        double[] origin = Arrays.copyOf(raw.field(CROP_ORIGIN).numbers(), 2);
        double[] size = Arrays.copyOf(raw.field(CROP_SIZE).numbers(), 2);
        return Development.Crop.of(
                origin[0] - (width < sensor.width() ? left % 2 : 0),
                origin[1] - (height < sensor.height() ? top % 2 : 0),
                size[0],
                size[1],
                width,
                height);
    }

    public List<Opcode> opcodes() throws IOException {
        List<Opcode> all = new ArrayList<>();
        for (int i = 0; i < OPCODE_LISTS.length; i++) {
            all.addAll(OpcodeList.parse(
                    raw.field(OPCODE_LISTS[i]).bytes(), i + 1, sensor, raw.integer(Tag.COMPRESSION, 1) == LOSSY));
        }
        return all;
    }

    /** Returns the lens's faults that its opcodes correct. */
    public Set<Optics.Fault> corrected() throws IOException {
        try {
            return OpcodeList.corrected(opcodes());
        } catch (BadFileException refusedWhenRead) {
            return Set.of();
        }
    }

    public double baselineExposure() throws IOException {
        double stops = first.field(BASELINE_EXPOSURE).number();
        return Math.abs(stops) <= MOST_STOPS ? stops : 0;
    }

    /** Returns the multipliers of red, green and blue that the file states, or none. */
    public double[] whiteBalance() throws IOException {
        double[] neutral = first.field(AS_SHOT_NEUTRAL).numbers();
        boolean valid = neutral.length == 3 && Arrays.stream(neutral).allMatch(value -> value > 1e-3 && value < 1e3);
        return valid ? Arrays.stream(neutral).map(value -> 1 / value).toArray() : new double[0];
    }

    public Optional<Matrix3> toXyz(double[] multipliers) throws IOException {
        return DngColour.toXyz(first, multipliers);
    }

    /** LibRaw refuses floats, or loses their range. */
    public boolean holdsFloats() throws IOException {
        return raw.integer(Tag.SAMPLE_FORMAT, 1) == TiffPixels.FLOAT;
    }

    /** Returns the active area of a DNG of floats: balanced, demosaiced, and with 1 at the white level of its weakest multiplier. */
    public Image decodeFloats(SeekableInput source, String name, double[] multipliers, ReadOptions options)
            throws IOException {
        TiffDecoder decoder = TiffDecoder.ofSensor(source, name, raw);
        PixelLimit.require(decoder.header().width(), decoder.header().height(), options.maxPixels());
        decoder.checkLength();
        boolean mosaic = !sensor.pattern().isEmpty();
        if (raw.has(PATTERN) && !mosaic && decoder.header().channels() == 1) {
            throw BadFileException.refused(
                    "it holds floats from a sensor without a Bayer pattern, which cannot be read; export it from a RAW converter as a float TIFF");
        }
        Raster stored = Raster.of(decoder.decode(options, 1));
        double[] black = raw.field(BLACK_LEVEL).numbers();
        double stated = raw.field(WHITE_LEVEL).number();
        double white = stated > 0 ? stated : 1;
        double least = Arrays.stream(multipliers).min().orElseThrow();
        List<Raster.Input> active = List.of(new Raster.Input(stored, y -> y + top, y -> y + top));
        Raster balanced = Raster.compute(sensor.width(), sensor.height(), stored.channels(), active, rows -> {
            for (int c = 0; c < 2 * stored.channels(); c++) {
                int site = 2 * (rows.y() % 2) + c % 2;
                double zero = black.length == 0 ? 0 : black[black.length == 4 ? site : c / 2 % black.length];
                float gain =
                        (float) (multipliers[mosaic ? sensor.pattern().get(site) : c / 2] / least / (white - zero));
                float[] in = rows.in(stored, c / 2, rows.y() + top);
                float[] out = rows.out(c / 2);
                for (int x = c % 2; x < out.length; x += 2) {
                    float value = gain * (in[left + x] - (float) zero);
                    out[x] = value > 0 ? Math.min(value, 1) : 0;
                }
            }
        });
        return options.execution()
                .newEngine()
                .render(mosaic ? Demosaic.of(balanced, sensor.pattern()) : balanced, SampleType.FLOAT32);
    }
}
