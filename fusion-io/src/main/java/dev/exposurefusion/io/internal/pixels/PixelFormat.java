package dev.exposurefusion.io.internal.pixels;

import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.metadata.InputMetadata;
import java.nio.ByteOrder;

/**
 * How a file packs pixels into bytes.
 *
 * @param samples samples in a pixel, with alpha and any that are ignored
 * @param planar whether each sample has rows of its own
 * @param alphaSample which sample is alpha, or -1
 * @param palette rows of red, green, blue and perhaps alpha, from 0 to 1; none unless the model is PALETTE
 * @param transparent the samples of the one colour that is transparent, or none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record PixelFormat(
        Model model,
        Coding coding,
        int bits,
        ByteOrder order,
        int samples,
        boolean planar,
        int alphaSample,
        boolean premultiplied,
        float[][] palette,
        int[] transparent) {

    public enum Model {
        GREY(1),
        INVERTED_GREY(1),
        PALETTE(1),
        RGB(3),
        CMYK(4);

        public final int samples;

        Model(int samples) {
            this.samples = samples;
        }
    }

    public enum Coding {
        UNSIGNED,
        SIGNED,
        FLOAT
    }

    public Header header(ImageFormat format, int width, int height, InputMetadata tags) {
        int channels = model == Model.GREY || model == Model.INVERTED_GREY ? 1 : 3;
        boolean alpha = alphaSample >= 0 || palette.length == 4 || transparent.length > 0;
        return new Header(format, width, height, channels, sampleType(), tags).withAlpha(alpha);
    }

    /** Returns the samples that lie side by side for each pixel. */
    public int stride() {
        return planar ? 1 : samples;
    }

    public long rowBytes(long width) {
        return (width * stride() * bits + 7) / 8;
    }

    private SampleType sampleType() {
        if (coding == Coding.FLOAT || bits > 16) {
            return SampleType.FLOAT32;
        }
        boolean fitsBytes = bits <= 8 && 8 % bits == 0;
        for (float[] row : palette) {
            for (float value : row) {
                fitsBytes &= Math.round(value * 65535) % 257 == 0;
            }
        }
        return fitsBytes ? SampleType.UINT8 : SampleType.UINT16;
    }
}
