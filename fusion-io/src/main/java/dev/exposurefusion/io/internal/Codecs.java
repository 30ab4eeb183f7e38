package dev.exposurefusion.io.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.WriteOptions;
import java.io.*;
import java.io.IOException;
import javax.imageio.ImageIO;

/** Chooses the decoder or encoder. */
public final class Codecs {
    private Codecs() {}

    static Decoder decoder(Source source, String name) throws IOException {
        ImageFormat format = Signatures.identify(source, name);
        var picture = ImageIO.read(new ByteArrayInputStream(source.bytes(0, source.size())));
        if (picture == null) {
            throw Signatures.unsupported(format + " files", name);
        }
        Image image = RasterImport.toImage(picture, 1);
        return new Decoder() {
            @Override
            public Header header() {
                return new Header(
                        format,
                        image.width(),
                        image.height(),
                        image.channels(),
                        image.sampleType(),
                        image.mask().isPresent(),
                        1,
                        new Tags());
            }

            @Override
            public void checkLength() {}

            @Override
            public long workingBytes() {
                return image.sizeInBytes();
            }

            @Override
            public Image decode(int threads) {
                return image;
            }
        };
    }

    public static void encode(Image image, ImageFormat format, WriteOptions options, OutputStream out)
            throws IOException {
        Image converted = image.convertTo(options.depthFor(format, image.sampleType()));
        ImageIO.write(
                RasterExport.toBufferedImage(format == ImageFormat.JPEG ? converted.withMask(null) : converted),
                format.name(),
                out);
    }
}
