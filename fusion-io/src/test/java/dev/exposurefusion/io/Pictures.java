package dev.exposurefusion.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws, encodes and compares pictures for the tests. */
final class Pictures {
    private Pictures() {}

    /** Waves that differ by channel, with a little noise. */
    static Image scene(int width, int height, int channels, SampleType type, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Image.Builder builder = Image.builder(width, height, channels, type);
        for (int c = 0; c < channels; c++) {
            for (int y = 0; y < height; y++) {
                for (int x = 0; x < width; x++) {
                    double wave = Math.sin(x / (5.0 + 3 * c) + c) * Math.cos(y / (11.0 - 2 * c));
                    builder.setSample(c, x, y, (float) (0.48 + 0.45 * wave + random.nextDouble(0.04)));
                }
            }
        }
        return builder.build();
    }

    static Image scene(int width, int height) {
        return scene(width, height, 3, SampleType.UINT8, 1);
    }

    static Image flat(float... values) {
        Image.Builder builder = Image.builder(1, 1, values.length, SampleType.UINT16);
        for (int c = 0; c < values.length; c++) {
            builder.setSample(c, 0, 0, values[c]);
        }
        return builder.build();
    }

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

    static double psnr(Image a, Image b) {
        assertThat(List.of(a.width(), a.height(), a.channels()))
                .isEqualTo(List.of(b.width(), b.height(), b.channels()));
        double sum = 0;
        for (int c = 0; c < a.channels(); c++) {
            for (int y = 0; y < a.height(); y++) {
                for (int x = 0; x < a.width(); x++) {
                    sum += Math.pow(a.sample(c, x, y) - b.sample(c, x, y), 2);
                }
            }
        }
        return 10 * Math.log10((double) a.width() * a.height() * a.channels() / sum);
    }
}
