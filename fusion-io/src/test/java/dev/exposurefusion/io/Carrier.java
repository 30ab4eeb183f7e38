package dev.exposurefusion.io;

import static dev.exposurefusion.fixtures.Pictures.scene;

import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** The kinds of file that carry saved settings. */
enum Carrier {
    JPEG,
    JPEG_WITH_GAIN_MAP,
    PNG,
    TIFF,
    RADIANCE;

    byte[] write(Metadata metadata, boolean strip) throws IOException {
        WriteOptions options = WriteOptions.defaults().withStrip(strip);
        ImageFormat format = this == JPEG_WITH_GAIN_MAP ? ImageFormat.JPEG : ImageFormat.valueOf(name());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Encoders.write(
                scene(9, 8).withMetadata(metadata),
                format,
                this == RADIANCE ? SampleType.FLOAT32 : SampleType.UINT8,
                this == JPEG_WITH_GAIN_MAP ? options.withGainMap(scene(3, 2, 1, SampleType.UINT8, 1), 2) : options,
                out);
        return out.toByteArray();
    }

    byte[] write(Metadata metadata) throws IOException {
        return write(metadata, false);
    }
}
