package dev.exposurefusion.io.internal.imageio;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.pixels.Header;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Runs an ImageIO reader without its disk cache, and turns its failures into our exceptions. */
final class ImageIoReaders {
    private ImageIoReaders() {}

    /** {@code failAtEnd} is for a reader that invents data after the end of its input. The file must then have spare bytes. */
    static BufferedImage read(ImageReader reader, byte[] file, boolean failAtEnd, Header expected) throws IOException {
        @SuppressWarnings("InputStreamSlowMultibyteRead") // It has no bytes.
        InputStream end = new InputStream() {
            @Override
            public int read() throws IOException {
                if (failAtEnd) {
                    throw new IOException("the picture goes on beyond its data");
                }
                return -1;
            }
        };
        try (ImageInputStream in =
                new MemoryCacheImageInputStream(new SequenceInputStream(new ByteArrayInputStream(file), end))) {
            reader.setInput(in, true, true);
            // Readers only warn of missing data, and hand back a picture that is partly blank.
            reader.addIIOReadWarningListener((from, warning) -> {
                if (warning.matches("(?is).*(truncated|premature|corrupt).*")) {
                    throw new IllegalStateException(warning);
                }
            });
            if (reader.getWidth(0) != expected.width() || reader.getHeight(0) != expected.height()) {
                throw new IOException("two sizes");
            }
            return reader.read(0);
        } catch (EOFException e) {
            throw BadFileException.truncated();
        } catch (IOException | RuntimeException e) {
            BadFileException failure = BadFileException.corrupt("its pixels cannot be decoded");
            failure.initCause(e);
            throw failure;
        } finally {
            reader.dispose();
        }
    }
}
