package dev.exposurefusion.io.internal.imageio;

import dev.exposurefusion.io.internal.BadFileException;
import dev.exposurefusion.io.internal.Header;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Runs an ImageIO reader without its disk cache, and with its failures put into our words. */
final class Readers {
    private Readers() {}

    static BufferedImage read(ImageReader reader, byte[] file, Header expected) throws IOException {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            reader.setInput(in, true, true);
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
