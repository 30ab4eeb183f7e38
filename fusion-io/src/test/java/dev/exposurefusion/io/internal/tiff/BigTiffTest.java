package dev.exposurefusion.io.internal.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.TiffCompression;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.io.internal.metadata.OutputMetadata;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class BigTiffTest {
    /** The form for pictures of over 4 GB, tried on a small one. */
    @Test
    void whatIsWrittenAsBigTiffReadsBack() throws IOException {
        Image image = Image.builder(300, 400, 3, SampleType.UINT16)
                .setSample(2, 299, 399, 0.5f)
                .build()
                .withMetadata(Metadata.none().withProcessing("mertens"));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new TiffEncoder(
                        image,
                        new OutputMetadata(image, ImageFormat.TIFF),
                        SampleType.UINT16,
                        TiffCompression.DEFLATE,
                        true)
                .write(
                        WriteOptions.defaults()
                                .withExecution(Execution.standard().threads(2)),
                        out);
        assertThat(out.toByteArray()).startsWith('I', 'I', 43, 0, 8, 0, 0, 0);
        Image back = ImageFiles.read(out.toByteArray());
        assertThat(back.hasSameSamples(image)).isTrue();
        assertThat(back.metadata().processing()).contains("mertens");
    }
}
