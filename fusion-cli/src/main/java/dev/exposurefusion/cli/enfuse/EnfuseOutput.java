package dev.exposurefusion.cli.enfuse;

import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.TiffCompression;
import dev.exposurefusion.io.WriteOptions;
import java.util.List;
import java.util.function.Consumer;

/** Turns {@code --depth} and {@code --compression} into write options. Like enfuse, it only warns of what a format cannot hold. */
public final class EnfuseOutput {
    private static final int QUALITY = 90;

    private EnfuseOutput() {}

    /** Returns the options for the line's output. */
    public static WriteOptions options(EnfuseLine line, Consumer<String> warnings) {
        // A pixmap holds the depths that a PNG does.
        ImageFormat format = Pixmap.isNamed(line.output())
                ? ImageFormat.PNG
                : ImageFormat.forOutput(line.output().toString());
        WriteOptions options = compressed(
                line,
                format,
                WriteOptions.defaults()
                        .withAlpha(true)
                        .withQuality(
                                format == ImageFormat.JPEG
                                        ? QUALITY
                                        : WriteOptions.defaults().quality())
                        .withCompression(TiffCompression.LZW),
                warnings);
        if (!line.has(EnfuseOption.DEPTH)) {
            return options;
        }
        String asked = line.parts(EnfuseOption.DEPTH).get(0);
        SampleType depth = switch (asked) {
            case "8", "uint8" -> SampleType.UINT8;
            case "16", "uint16", "int16" -> SampleType.UINT16;
            case "r32", "real32", "float", "32", "uint32", "int32", "r64", "real64", "double" -> SampleType.FLOAT32;
            default -> throw line.wrong(EnfuseOption.DEPTH, "8, 16, 32, r32 or r64");
        };
        SampleType written = options.depthFor(format, depth);
        if (written != depth || asked.matches("(u?int)?32|int16|.*64|double")) {
            warnings.accept("--depth=" + asked + " is written as "
                    + (written == SampleType.FLOAT32 ? "32-bit floats" : written.bits() + " bits, unsigned"));
        }
        return options.withDepth(written);
    }

    private static WriteOptions compressed(
            EnfuseLine line, ImageFormat format, WriteOptions options, Consumer<String> warnings) {
        List<String> parts = line.parts(EnfuseOption.COMPRESSION);
        if (parts.isEmpty()) {
            return options;
        }
        for (TiffCompression lossless : TiffCompression.values()) {
            if (lossless.name().equalsIgnoreCase(parts.get(0))) {
                return options.withCompression(lossless);
            }
        }
        if (!String.join(":", parts).matches("jpeg(-arith)?|(jpeg(-arith)?:)?(100|[0-9]{1,2})")) {
            throw line.wrong(EnfuseOption.COMPRESSION, "none, packbits, lzw, deflate, or a JPEG quality from 0 to 100");
        }
        if (format == ImageFormat.TIFF) {
            warnings.accept(
                    "--compression=" + String.join(":", parts) + " is for JPEG; this TIFF is written without loss");
        }
        String last = parts.get(parts.size() - 1);
        return last.startsWith("jpeg") || format != ImageFormat.JPEG
                ? options
                : options.withQuality(Math.max(1, Integer.parseInt(last)));
    }
}
