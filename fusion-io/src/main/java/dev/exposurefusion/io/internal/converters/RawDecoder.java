package dev.exposurefusion.io.internal.converters;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.files.PixelLimit;
import dev.exposurefusion.io.internal.files.UnsupportedFiles;
import dev.exposurefusion.io.internal.metadata.CameraData;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import dev.exposurefusion.io.internal.pixels.SampleBounds;
import dev.exposurefusion.io.internal.tiff.TiffDecoder;
import dev.exposurefusion.io.internal.tiff.TiffPages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Develops a camera's RAW file with LibRaw: to 16 bits of sRGB, upright, and with nothing adjusted to its content. */
public final class RawDecoder extends Decoder {
    /** -W and -c 0 each switch off a way in which LibRaw would brighten a frame by itself, and so undo the bracket. */
    private static final String FIXED = "-W -c 0 +M -6 -T -Z -";

    private static final String SRGB = "-o 1 -g 2.4 12.92";
    private static final String CAMERA_PREVIEW = "-o 0 -g 1 1 -h";
    private static final Pattern SIZE = Pattern.compile("Output size: *([0-9]{1,9}) x +([0-9]{1,9})");
    private static final Pattern BALANCE =
            Pattern.compile("(?:As shot|Camera multipliers:)" + " +([0-9]+[.]?[0-9]*)".repeat(4));

    private final String name;
    private List<String> shared = List.of();

    public RawDecoder(SeekableInput source, String name) {
        super(source);
        this.name = name;
    }

    @Override
    public Header header() throws IOException {
        if (header == null) {
            CameraData data = CameraData.read(source);
            header = new Header(ImageFormat.RAW, data.width(), data.height(), 3, SampleType.UINT16, data.tags());
        }
        return header;
    }

    @Override
    public void checkAllowed(ReadOptions options) throws IOException {
        Converter.DCRAW.checkAllowed(options, "camera RAW files", "-w -W -6 -T " + UnsupportedFiles.quoted(name));
        Converter.RAW_IDENTIFY.locate();
        if (TiffPages.needShadingCorrection(source)) {
            throw BadFileException.refused(
                    "it needs a lens shading correction (a DNG opcode) that cannot be applied here, so its corners would be dark or tinted; develop it in a RAW converter first");
        }
    }

    @Override
    public void checkLength() throws IOException {
        TiffPages.requireAllData(source);
        IsoBox.requireWhole(source);
    }

    @Override
    public Image decode(ReadOptions options, int reduction) throws IOException {
        Image developed = develop(SRGB, options);
        // Every sensor has noise, so a black picture means that LibRaw failed.
        if (SampleBounds.areWithin(developed, 0)) {
            throw ConverterProcess.failure(Converter.DCRAW, "its picture came out black");
        }
        return developed;
    }

    /** Sets arguments that all frames of a bracket are developed with. */
    public void share(List<String> arguments) {
        shared = arguments;
    }

    /** Returns the arguments for the white balance that the camera chose; without any, LibRaw takes daylight. */
    public List<String> whiteBalance(ReadOptions options) throws IOException {
        try (ConverterProcess process = new ConverterProcess(source, options)) {
            Matcher found = BALANCE.matcher(identify(process, options));
            if (!found.find() || IntStream.of(1, 2, 3).anyMatch(i -> Double.parseDouble(found.group(i)) == 0)) {
                return List.of();
            }
            String secondGreen = found.group(Double.parseDouble(found.group(4)) == 0 ? 2 : 4);
            return List.of("-r", found.group(1), found.group(2), found.group(3), secondGreen);
        }
    }

    /** Returns the sensor's own colours, balanced and linear, at half size. */
    public Image preview(ReadOptions options) throws IOException {
        return develop(CAMERA_PREVIEW, options);
    }

    private Image develop(String kind, ReadOptions options) throws IOException {
        try (ConverterProcess process = new ConverterProcess(source, options)) {
            identify(process, options);
            List<String> arguments = new ArrayList<>(shared);
            arguments.addAll(List.of(
                    String.join(" ", kind, FIXED, ConverterProcess.INPUT).split(" ")));
            process.run(Converter.DCRAW, arguments);
            process.requireNoErrorOutput(Converter.DCRAW);
            return process.decode(
                    Converter.DCRAW, ConverterProcess.STDOUT, developed -> new TiffDecoder(developed, name));
        }
    }

    /** Runs raw-identify, which reads only headers, and checks the size. The metadata of some formats does not give it. */
    private static String identify(ConverterProcess process, ReadOptions options) throws IOException {
        process.run(Converter.RAW_IDENTIFY, List.of("-v", ConverterProcess.INPUT));
        String report = process.text(ConverterProcess.STDOUT);
        Matcher size = SIZE.matcher(report);
        if (size.find()) {
            PixelLimit.require(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2)), options.maxPixels());
        }
        return report;
    }
}
