package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A server tells failures apart without reading their text. */
class ReasonsTest {
    private static final List<byte[]> GOOD = Uploads.encode(Pictures.room(90, 60, 0.2, 1), ImageFormat.JPEG);
    private static final Pipeline PIPELINE = Pipeline.standard()
            .reading(ReadOptions.defaults().withMaxPixels(10_000).withMaxFrames(3));

    static Stream<Arguments> uploads() {
        byte[] png =
                Uploads.encode(List.of(Pictures.scene(90, 60)), ImageFormat.PNG).get(0);
        png[png.length / 2] ^= 1;
        return Stream.of(
                Arguments.of(Reason.NOT_A_PICTURE, "<html>".getBytes(StandardCharsets.UTF_8)),
                Arguments.of(Reason.NOT_A_PICTURE, new byte[0]),
                Arguments.of(Reason.TRUNCATED, Arrays.copyOf(GOOD.get(1), GOOD.get(1).length - 200)),
                Arguments.of(Reason.CORRUPT, png),
                Arguments.of(Reason.UNSUPPORTED_FORMAT, "FUJIFILMCCD-RAW and more".getBytes(StandardCharsets.UTF_8)),
                Arguments.of(
                        Reason.TOO_LARGE,
                        Uploads.encode(List.of(Pictures.scene(200, 60)), ImageFormat.JPEG)
                                .get(0)),
                Arguments.of(
                        Reason.DIFFERENT_SIZES,
                        Uploads.encode(List.of(Pictures.scene(91, 60)), ImageFormat.JPEG)
                                .get(0)));
    }

    @ParameterizedTest
    @MethodSource("uploads")
    void aBadUploadHasItsReasonAndItsIndex(Reason reason, byte[] upload) {
        FusionException failure = failure(() -> PIPELINE.fuse(Inputs.bytes(List.of(GOOD.get(0), upload, GOOD.get(1)))));

        assertThat(failure.reason()).isEqualTo(reason);
        assertThat(failure.frame()).hasValue(1);
        assertThat(failure.getMessage()).doesNotContain("ReadOptions", " --");
    }

    @Test
    void otherFailuresBlameNoFrame() {
        Map<Reason, Runnable> jobs = Map.of(
                Reason.TOO_MANY_FRAMES, () -> PIPELINE.fuse(Inputs.bytes(Collections.nCopies(4, GOOD.get(0)))),
                Reason.UNSUITABLE_FRAMES, () -> PIPELINE.fuse(Inputs.bytes(List.of())),
                Reason.TOO_LARGE, () -> PIPELINE.memory(MemoryBudget.of(1)).fuse(Inputs.bytes(GOOD)),
                Reason.WRONG_SETTING, () -> PIPELINE.with("shadows", 7));

        jobs.forEach((reason, job) -> {
            assertThat(failure(job).reason()).isEqualTo(reason);
            assertThat(failure(job).frame()).isEmpty();
        });
    }

    @Test
    void adviceIsKeptOutOfTheMessage() {
        FusionException failure =
                failure(() -> PIPELINE.hdr(true).run(Inputs.bytes(GOOD), new ByteArrayOutputStream(), ImageFormat.PNG));

        assertThat(failure.getMessage()).doesNotContain("--hdr", "Pipeline");
        assertThat(failure.advice(FusionException.Caller.COMMAND).orElseThrow()).contains("--hdr");
        assertThat(failure.toString()).contains("Pipeline.hdr");
    }

    @Test
    void theHeapToAskForIsAdviceToo() {
        NotEnoughMemoryException failure = new NotEnoughMemoryException("it", 1L << 40);

        assertThat(failure.getMessage()).contains("needs about").doesNotContain("-Xmx");
        assertThat(failure.toString()).contains("-Xmx" + (failure.bytesNeeded() >> 20) + "m");
    }

    @Test
    void adviceIsKeptOutOfWarnings() {
        Report report = PIPELINE.hdr(true)
                .align(false)
                .crop(true)
                .run(Inputs.bytes(GOOD), new ByteArrayOutputStream(), ImageFormat.JPEG);

        assertThat(report.warnings())
                .hasSize(2)
                .noneMatch(warning -> warning.contains("--") || warning.contains("Pipeline"));
        assertThat(report.toJson()).contains("estimated", "'crop'").doesNotContain("--", "Pipeline");
        assertThat(report.toJson(FusionException.Caller.COMMAND))
                .contains("--stops", "--crop")
                .doesNotContain("Pipeline");
        assertThat(report.toJson(FusionException.Caller.JAVA))
                .contains("Pipeline.stops")
                .doesNotContain("--");
    }

    private static FusionException failure(Runnable job) {
        return Assertions.catchThrowableOfType(FusionException.class, job::run);
    }
}
