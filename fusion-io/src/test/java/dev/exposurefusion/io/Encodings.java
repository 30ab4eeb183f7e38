package dev.exposurefusion.io;

import dev.exposurefusion.api.Image;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Pictures as the bytes of files, from this library's codecs and the JDK's. */
final class Encodings {
    private Encodings() {}

    static byte[] encode(Image image, ImageFormat format) {
        return encode(image, format, WriteOptions.defaults());
    }

    static byte[] encode(Image image, ImageFormat format, WriteOptions options) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageFiles.write(image, out, format, options);
        return out.toByteArray();
    }

    static byte[] encodeWithJdk(Image image, String format, Consumer<ImageWriteParam> settings) {
        ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
        ImageWriteParam param = writer.getDefaultWriteParam();
        settings.accept(param);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(BufferedImages.toBufferedImage(image), null, null), param);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static void progressive(ImageWriteParam param) {
        param.setProgressiveMode(ImageWriteParam.MODE_DEFAULT);
    }

    static Consumer<ImageWriteParam> tiff(String compression, boolean tiled) {
        return param -> {
            param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            param.setCompressionType(compression);
            if (tiled) {
                param.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
                param.setTiling(16, 16, 0, 0);
            }
        };
    }

    static Image decodeWithJdk(byte[] file) throws IOException {
        BufferedImage picture = ImageIO.read(new ByteArrayInputStream(file));
        return BufferedImages.toImage(picture);
    }

    /** Puts an EXIF block, as it is, into a JPEG. */
    static byte[] withExif(byte[] jpeg, byte[] exif) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int length = exif.length + 8;
        out.writeBytes(new byte[] {
            -1, (byte) 0xD8, -1, (byte) 0xE1, (byte) (length >> 8), (byte) length, 'E', 'x', 'i', 'f', 0, 0
        });
        out.writeBytes(exif);
        out.write(jpeg, 2, jpeg.length - 2);
        return out.toByteArray();
    }

    /** Puts a chunk after a PNG's header. */
    static byte[] withChunk(byte[] png, String type, byte[] data) {
        ByteBuffer out = ByteBuffer.allocate(png.length + 12 + data.length).put(png, 0, 33);
        out.putInt(data.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(data)
                .putInt(0)
                .put(png, 33, png.length - 33);
        DamageProperties.mendChecksums(out.array());
        return out.array();
    }

    /** Returns the frames and the warnings of a bracket of files. */
    static Map.Entry<List<Image>, List<String>> open(ReadOptions options, byte[]... files) {
        try (OpenBracket bracket = OpenBracket.of(
                Stream.of(files).map(file -> ImageSource.of(file, "file")).toList(), options)) {
            return Map.entry(bracket.read(), bracket.warnings());
        }
    }
}
