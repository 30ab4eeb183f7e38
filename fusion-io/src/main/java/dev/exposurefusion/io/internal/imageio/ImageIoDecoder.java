package dev.exposurefusion.io.internal.imageio;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.metadata.CameraData;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import dev.exposurefusion.io.internal.pixels.RasterImport;
import dev.exposurefusion.io.internal.tiff.TiffPages;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Tries each ImageIO reader that accepts a file that our codecs do not support. If all fail, our own error is thrown. */
public final class ImageIoDecoder extends Decoder {
    private final BadFileException refusal;
    private final List<ImageReaderSpi> providers = new ArrayList<>();

    public ImageIoDecoder(SeekableInput source, ImageFormat format, BadFileException refusal) throws IOException {
        super(source);
        this.refusal = refusal;
        Header found = null;
        for (ImageReaderSpi provider : candidates(source)) {
            ImageReader reader = provider.createReaderInstance();
            try (ImageInputStream in = new MemoryCacheImageInputStream(source.stream())) {
                reader.setInput(in, false, true);
                found = found == null ? describe(reader, format) : found;
                providers.add(provider);
            } catch (IOException | RuntimeException failure) {
                refusal.addSuppressed(failure);
            } finally {
                reader.dispose();
            }
        }
        if (found == null) {
            throw refusal;
        }
        header = found;
    }

    @Override
    public void checkLength() throws IOException {
        TiffPages.requireAllData(source);
    }

    @Override
    public long workingBytes() throws IOException {
        return 2 * source.size() + 2 * header.sizeInBytes();
    }

    @Override
    public Image decode(ReadOptions options, int reduction) throws IOException {
        byte[] file = source.bytes(0, source.size());
        for (ImageReaderSpi provider : providers) {
            options.execution().checkCancelled();
            try {
                BufferedImage picture = ImageIoReaders.read(provider.createReaderInstance(), file, false, header);
                Image image = RasterImport.toImage(picture, header.orientation(), options.execution());
                image.metadata().iccProfile().ifPresent(header.tags()::addProfile);
                return image;
            } catch (BadFileException failure) {
                refusal.addSuppressed(failure);
            }
        }
        throw refusal;
    }

    private static List<ImageReaderSpi> candidates(SeekableInput source) throws IOException {
        List<ImageReaderSpi> candidates = new ArrayList<>();
        try (ImageInputStream in = new MemoryCacheImageInputStream(source.stream())) {
            ImageIO.getImageReaders(in).forEachRemaining(reader -> candidates.add(reader.getOriginatingProvider()));
        } catch (RuntimeException brokenReader) {
            // A reader failed while probing the file, which ends the iteration. Use those found so far.
        }
        // WBMP has no signature, so its reader also accepts files that are not pictures.
        candidates.removeIf(provider ->
                provider == null || List.of(provider.getFormatNames()).contains("wbmp"));
        return candidates;
    }

    private Header describe(ImageReader reader, ImageFormat format) throws IOException {
        int width = reader.getWidth(0);
        int height = reader.getHeight(0);
        if (width < 1 || height < 1) {
            throw new IOException("no size");
        }
        ColorModel model = reader.getImageTypes(0).next().getColorModel();
        CameraData data = CameraData.read(source);
        if (format != ImageFormat.JPEG && reader.getNumImages(true) > 1) {
            data.tags().warn("it holds several pictures, and only the first was read");
        }
        return RasterImport.header(format, width, height, model, data.tags());
    }
}
