package dev.exposurefusion.io.internal.converters;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.colour.DescribedColours;
import dev.exposurefusion.io.internal.colour.Matrix3;
import dev.exposurefusion.io.internal.colour.Primaries;
import dev.exposurefusion.io.internal.files.PixelLimit;
import dev.exposurefusion.io.internal.files.UnsupportedFiles;
import dev.exposurefusion.io.internal.metadata.CameraData;
import dev.exposurefusion.io.internal.metadata.Ifd;
import dev.exposurefusion.io.internal.metadata.InputMetadata;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import dev.exposurefusion.io.internal.pixels.SampleBounds;
import dev.exposurefusion.io.internal.raw.CameraCurve;
import dev.exposurefusion.io.internal.raw.Development;
import dev.exposurefusion.io.internal.raw.Dng;
import dev.exposurefusion.io.internal.raw.SensorLevels;
import dev.exposurefusion.io.internal.tiff.TiffDecoder;
import dev.exposurefusion.io.internal.tiff.TiffPages;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a camera's RAW file. LibRaw decodes and demosaics it, and {@link Development} does the rest. Nothing is adjusted to its content. */
public final class RawDecoder extends Decoder {
    /** Linear, not turned, and with -c 0 not brightened, which would undo the bracket. */
    private static final String FIXED = "-4 -c 0 +M -t 0 -T -Z -";

    private final String name;
    private final @Nullable Dng dng;
    private final boolean floats;
    private @Nullable LibRawReport report;
    private @Nullable Image sensor;
    private Shared shared = new Shared(new double[] {1, 1, 1}, 0, 1);

    /**
     * What all frames of a bracket are developed with.
     *
     * @param balance the multipliers of red, green and blue
     * @param baseline the gain in stops
     * @param clipLevel the share of the stated white level at which the sensor is full
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    public record Shared(double[] balance, double baseline, double clipLevel) {}

    public RawDecoder(SeekableInput source, String name) throws IOException {
        super(source);
        this.name = name;
        dng = Dng.of(source);
        floats = dng != null && dng.holdsFloats();
    }

    @Override
    public Header header() throws IOException {
        if (header == null) {
            CameraData data = CameraData.read(source);
            Ifd first = TiffPages.firstIfTiff(source);
            if (first != null) {
                TiffPages.addCatalogue(first, data.tags());
            }
            data.tags().setDeveloped(DescribedColours.WIDE, null);
            data.tags().noteCorrected(dng == null ? Set.of() : dng.corrected());
            int[] size = dng == null ? new int[] {data.width(), data.height()} : dng.size();
            header = new Header(ImageFormat.RAW, size[0], size[1], 3, SampleType.UINT16, data.tags());
        }
        return header;
    }

    @Override
    public void checkAllowed(ReadOptions options) throws IOException {
        if (dng != null) {
            dng.check();
        }
        if (floats) {
            return;
        }
        Converter.DCRAW.checkAllowed(options, "camera RAW files", "-w -W -6 -T " + UnsupportedFiles.quoted(name));
        Converter.RAW_IDENTIFY.locate();
        if (!header().tags().hasExif() && dng == null) {
            InputMetadata tags = header.tags();
            tags.addExif(report(options).exif());
            int[] size = report(options).sizes();
            header = new Header(ImageFormat.RAW, size[2], size[3], 3, SampleType.UINT16, tags);
        }
    }

    @Override
    public void checkLength() throws IOException {
        TiffPages.requireAllData(source);
        IsoBox.requireWhole(source);
    }

    /** The sensor's picture and, while it is warped, two more. Floats take twice as much. */
    @Override
    public long workingBytes() throws IOException {
        return header().sizeInBytes()
                * (floats ? 2 : 1)
                * (dng != null && (floats || !dng.opcodes().isEmpty()) ? 3 : 1);
    }

    @Override
    public int ownReduction(int wanted) {
        return Math.min(wanted, 2);
    }

    /** Returns what this file would have the frames share. If it states no white balance, that is estimated from its picture. */
    public Shared settings(ReadOptions options) throws IOException {
        double[] balance = dng == null ? new double[0] : dng.whiteBalance();
        balance = balance.length == 0 && !floats ? report(options).whiteBalance() : balance;
        if (balance.length == 0) {
            double[] daylight =
                    floats ? new double[] {1, 1, 1} : report(options).daylight();
            balance = SensorLevels.greyWorld(decodeSensor(daylight, options, 2), daylight);
        }
        return new Shared(balance, dng == null ? 0 : dng.baselineExposure(), 1);
    }

    public void share(Shared settings) {
        shared = settings;
    }

    /** Returns the camera's own colours, balanced and linear. They are kept for {@link #decode}. */
    public Image sensor(ReadOptions options, int reduction) throws IOException {
        if (sensor == null) {
            sensor = decodeSensor(shared.balance, options, reduction);
        }
        return sensor;
    }

    @Override
    public Image decode(ReadOptions options, int reduction) throws IOException {
        Image camera = sensor(options, reduction);
        sensor = null;
        LibRawReport found = floats ? null : report(options);
        int[] size =
                found == null ? new int[] {reduction * camera.width(), reduction * camera.height()} : found.sizes();
        CameraCurve curve = new CameraCurve(shared.baseline);
        Development development = new Development(
                shared.clipLevel,
                dng == null ? List.of() : dng.opcodes(),
                dng == null ? report(options).crop() : dng.crop(size[0], size[1]),
                camera.channels() == 1 ? Matrix3.IDENTITY : toXyz(found),
                curve,
                found == null ? header().orientation() : found.orientation());
        boolean linear = options.linearRaw();
        header().tags()
                .setDeveloped(
                        linear ? DescribedColours.WIDE.linear() : DescribedColours.WIDE, linear ? null : curve::light);
        return development.apply(camera, linear, options.execution());
    }

    private Matrix3 toXyz(@Nullable LibRawReport found) throws IOException {
        if (found != null && found.colours() == 4) {
            return Primaries.SRGB;
        }
        Optional<Matrix3> stated = dng == null ? Optional.empty() : dng.toXyz(shared.balance);
        return stated.or(() -> found == null ? Optional.empty() : found.toXyz())
                .orElseThrow(
                        () -> found == null
                                ? BadFileException.corrupt("it has no colour matrix")
                                : BadFileException.refused(
                                        "the installed LibRaw does not know the colours of this camera, "
                                                + found.camera()
                                                + "; install a newer one, for example with 'micromamba install -c conda-forge libraw' or from libraw.org, or convert the file to DNG"));
    }

    private Image decodeSensor(double[] balance, ReadOptions options, int reduction) throws IOException {
        if (dng != null && floats) {
            return Resampling.reduced(
                    dng.decodeFloats(source, name, balance, options),
                    reduction,
                    options.execution().newEngine());
        }
        try (ConverterProcess process = new ConverterProcess(source, options)) {
            LibRawReport found = report(process, options);
            if (found.colours() == 3) {
                // An unknown camera is refused before the long work.
                toXyz(found);
            }
            // LibRaw converts the few sensors of four colours itself. For X-Trans, one pass is three times as fast as
            // three.
            String arguments = String.format(
                    Locale.ROOT,
                    "-r %f %f %f %2$f -o %d -q %d %s%s %s",
                    balance[0],
                    balance[1],
                    balance[2],
                    found.colours() == 4 ? 1 : 0,
                    found.isXTrans() ? 2 : 3,
                    reduction > 1 ? "-h " : "",
                    FIXED,
                    ConverterProcess.INPUT);
            process.run(Converter.DCRAW, List.of(arguments.split(" ")));
            process.requireNoErrorOutput(Converter.DCRAW);
            Image decoded =
                    process.decode(Converter.DCRAW, ConverterProcess.STDOUT, tiff -> new TiffDecoder(tiff, name));
            // Every sensor has noise, so a black picture means that LibRaw failed.
            if (SampleBounds.areWithin(decoded, 0)) {
                throw ConverterProcess.failure(Converter.DCRAW, "its picture came out black");
            }
            // LibRaw halves only a mosaic.
            boolean halved = 3L * decoded.width() < 2L * found.sizes()[0];
            return Resampling.reduced(
                    decoded, halved ? 1 : reduction, options.execution().newEngine());
        }
    }

    private LibRawReport report(ReadOptions options) throws IOException {
        if (report != null) {
            return report;
        }
        try (ConverterProcess process = new ConverterProcess(source, options)) {
            return report(process, options);
        }
    }

    /** Runs raw-identify, which reads only headers, and checks the size. The metadata of some formats does not give it. */
    private LibRawReport report(ConverterProcess process, ReadOptions options) throws IOException {
        if (report == null) {
            process.run(Converter.RAW_IDENTIFY, List.of("-v", ConverterProcess.INPUT));
            LibRawReport found = new LibRawReport(process.text(ConverterProcess.STDOUT));
            PixelLimit.require(found.sizes()[2], found.sizes()[3], options.maxPixels());
            report = found;
        }
        return report;
    }
}
