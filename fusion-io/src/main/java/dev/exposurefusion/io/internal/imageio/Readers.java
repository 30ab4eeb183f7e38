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

/** Runs an ImageIO reader without its disk cache, and with its failures put into our words. */
final class Readers {
    private Readers() {}

    static BufferedImage read(ImageReader reader, byte[] file, Header expected) throws IOException {
        return read(reader, new ByteArrayInputStream(file), expected);
    }

    /** For a reader that makes up data once its file has ended. The file must have bytes to spare. */
    static BufferedImage readShortOfTheEnd(ImageReader reader, byte[] file, Header expected) throws IOException {
        InputStream end = new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("the picture goes on beyond its data");
            }

            @Override
            public int read(byte[] out, int offset, int length) throws IOException {
                return read();
            }
        };
        return read(reader, new SequenceInputStream(new ByteArrayInputStream(file), end), expected);
    }

    private static BufferedImage read(ImageReader reader, InputStream file, Header expected) throws IOException {
        try (ImageInputStream in = new MemoryCacheImageInputStream(file)) {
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
