package dev.exposurefusion.io.internal.converters;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.Source;
import dev.exposurefusion.io.internal.files.Advice;
import dev.exposurefusion.io.internal.files.PixelLimit;
import dev.exposurefusion.io.internal.metadata.CameraData;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import dev.exposurefusion.io.internal.tiff.Opcodes;
import dev.exposurefusion.io.internal.tiff.Pages;
import dev.exposurefusion.io.internal.tiff.TiffDecoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Develops a camera's RAW file with LibRaw: to 16 bits of sRGB, upright, and with nothing adjusted to its content. */
public final class RawDecoder implements Decoder {
    /** -W and -c 0 each switch off a way in which LibRaw would brighten a frame by itself, and so undo the bracket. */
    private static final String FIXED = "-W -c 0 +M -6 -T -Z -";

    private static final String SRGB = "-o 1 -g 2.4 12.92";
    private static final String CAMERA_PREVIEW = "-o 0 -g 1 1 -h";
    private static final Pattern SIZE = Pattern.compile("Output size: *([0-9]{1,9}) x +([0-9]{1,9})");
    private static final Pattern BALANCE =
            Pattern.compile("(?:As shot|Camera multipliers:)" + " +([0-9]+[.]?[0-9]*)".repeat(4));

    private final Source source;
    private final String name;
    private @Nullable Header header;
    private List<String> shared = List.of();

    public RawDecoder(Source source, String name) {
        this.source = source;
        this.name = name;
    }

    @Override
    public Header header() throws IOException {
        if (header == null) {
            CameraData data = CameraData.read(source);
            header = new Header(
                    ImageFormat.RAW,
                    data.width(),
                    data.height(),
                    3,
                    SampleType.UINT16,
                    false,
                    data.orientation(),
                    data.tags());
        }
        return header;
    }

    @Override
    public boolean knowsSize() {
        return false;
    }

    @Override
    public void checkAllowed(ReadOptions options) throws IOException {
        Program.DCRAW.checkAllowed(options, "camera RAW files", "-w -W -6 -T " + Advice.quoted(name));
        Program.RAW_IDENTIFY.locate();
        if (Opcodes.correctShading(source)) {
            throw new BadFileException(
                    Reason.UNSUPPORTED_FORMAT,
                    "it needs a lens shading correction (a DNG opcode) that cannot be applied here, so its corners would be dark or tinted; develop it in a RAW converter first");
        }
    }

    @Override
    public void checkLength() throws IOException {
        Pages.requireAllData(source);
        Box.requireWhole(source);
    }

    @Override
    public long workingBytes() {
        return 0;
    }

    @Override
    public Image decode(ReadOptions options) throws IOException {
        Image developed = develop(SRGB, options);
        if (isBlack(developed)) {
            throw Workshop.failure(Program.DCRAW, "its picture came out black");
        }
        return developed;
    }

    /** Sets arguments that all frames of a bracket are developed with. */
    public void share(List<String> arguments) {
        shared = arguments;
    }

    /** Returns the arguments for the white balance that the camera chose; without any, LibRaw takes daylight. */
    public List<String> whiteBalance(ReadOptions options) throws IOException {
        try (Workshop workshop = new Workshop(source, options)) {
            Matcher found = BALANCE.matcher(identify(workshop, options));
            if (!found.find() || IntStream.of(1, 2, 3).anyMatch(i -> Double.parseDouble(found.group(i)) == 0)) {
                return List.of();
            }
            return List.of(
                    "-r",
                    found.group(1),
                    found.group(2),
                    found.group(3),
                    found.group(Double.parseDouble(found.group(4)) == 0 ? 2 : 4));
        }
    }

    /** Returns the sensor's own colours, balanced and linear, at half size. */
    public Image preview(ReadOptions options) throws IOException {
        return develop(CAMERA_PREVIEW, options);
    }

    private Image develop(String kind, ReadOptions options) throws IOException {
        try (Workshop workshop = new Workshop(source, options)) {
            identify(workshop, options);
            List<String> arguments = new ArrayList<>(shared);
            arguments.addAll(
                    List.of(String.join(" ", kind, FIXED, Workshop.INPUT).split(" ")));
            workshop.run(Program.DCRAW, arguments);
            workshop.requireNoComplaint(Program.DCRAW);
            return workshop.decode(Program.DCRAW, Workshop.PRINTED, developed -> new TiffDecoder(developed, name));
        }
    }

    /** Reads only headers. It knows the size of formats whose metadata does not give it. */
    private static String identify(Workshop workshop, ReadOptions options) throws IOException {
        workshop.run(Program.RAW_IDENTIFY, List.of("-v", Workshop.INPUT));
        String account = workshop.text(Workshop.PRINTED);
        Matcher size = SIZE.matcher(account);
        if (size.find()) {
            PixelLimit.require(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2)), options.maxPixels());
        }
        return account;
    }

    /** No sensor is without noise, so this is a file that LibRaw gave up on. */
    private static boolean isBlack(Image picture) {
        short[] black = new short[picture.width()];
        short[] row = new short[picture.width()];
        for (int i = 0; i < picture.height() * picture.channels(); i++) {
            picture.readRow(i % picture.channels(), i / picture.channels(), row);
            if (!Arrays.equals(row, black)) {
                return false;
            }
        }
        return true;
    }
}
