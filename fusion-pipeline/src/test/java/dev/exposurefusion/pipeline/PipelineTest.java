package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.align.Aligner;
import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Spoiling;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineTest {
    private static final List<Image> FRAMES = Pictures.handHeld(320, 600, 1);
    private static final Pipeline PIPELINE = Pipeline.standard();

    @TempDir
    Path in;

    @TempDir
    Path out;

    @Test
    void itAlignsThenFusesAndSaysHow() {
        List<Path> files = Uploads.write(FRAMES, in, "%d.png");
        Report report = PIPELINE.method("mertens")
                .with("contrast", 2)
                .reference(1)
                .reading(ReadOptions.defaults())
                .run(files, out.resolve("a.png"));

        Image expected = Fusion.method("mertens")
                .with("contrast", 2)
                .fuse(Aligner.standard().reference(1).align(FRAMES));
        assertThat(ImageFiles.read(out.resolve("a.png")).hasSameSamples(expected))
                .isTrue();
        assertThat(report.method()).isEqualTo("mertens");
        assertThat(report.parameters()).containsEntry("contrast", 2.0);
        assertThat(report.reference()).isEqualTo(1);
        assertThat(report.area()).isEqualTo(new Area(0, 0, 320, 600));
        assertThat(report.frames().get(2).name()).isEqualTo(files.get(2).toString());
        assertThat(report.frames().get(2).transform().mapX(100, 100)).isCloseTo(97, within(0.2));
        assertThat(report.warnings()).isEmpty();
        assertThat(PIPELINE.method().name())
                .as("the shared pipeline is unchanged")
                .isEqualTo("structure");
    }

    @Test
    void everyKindOfInputAndOutputGivesTheSameBytes() {
        Uploads.write(FRAMES, in, "%d.png");
        Path file = in.resolve("fused.jpg");
        PIPELINE.run(List.of(in), file);
        assertThat(PIPELINE.run(List.of(in), file).passedOver()).containsExactly(file);
        List<byte[]> bytes = Uploads.encode(FRAMES, ImageFormat.PNG);
        for (Inputs inputs : List.of(
                Inputs.bytes(bytes),
                Inputs.streams(bytes.stream().map(ByteArrayInputStream::new).toList()))) {
            ByteArrayOutputStream stream = new ByteArrayOutputStream();
            PIPELINE.run(inputs, stream, ImageFormat.JPEG);
            assertThat(file).hasBinaryContent(stream.toByteArray());
        }
        // Pictures in memory have another fingerprint than their files, so only the stripped bytes can agree.
        Pipeline stripping =
                PIPELINE.writing(WriteOptions.defaults().withStrip(true).withSeal(""));
        stripping.run(List.of(in), file);
        ByteArrayOutputStream ofImages = new ByteArrayOutputStream();
        stripping.run(Inputs.images(FRAMES), ofImages, ImageFormat.JPEG);
        ByteArrayOutputStream ofImage = new ByteArrayOutputStream();
        ImageFiles.write(
                stripping.fuse(Inputs.images(FRAMES)).image(),
                ofImage,
                ImageFormat.JPEG,
                WriteOptions.defaults().withSeal(""));
        assertThat(file).hasBinaryContent(ofImages.toByteArray()).hasBinaryContent(ofImage.toByteArray());
    }

    @Test
    void aMethodsOwnDepthHoldsAsFarAsTheFormatAllows() {
        Pipeline deep = PIPELINE.method(Fusion.method("mertens").sampleType(SampleType.FLOAT32));
        assertThat(deep.fuse(Inputs.images(FRAMES)).image().sampleType()).isEqualTo(SampleType.FLOAT32);
        deep.run(Inputs.images(FRAMES), out.resolve("a.png"));
        assertThat(ImageFiles.describe(out.resolve("a.png")).sampleType()).isEqualTo(SampleType.UINT16);
    }

    @Test
    void onlyTheDefaultMethodFollowsParallaxUnasked() {
        List<Image> frames = Spoiling.PARALLAX.spoil(Pictures.handHeld(320, 240, 2), 1);
        Image global = Aligner.standard().reference(1).align(frames).get(0);
        Function<Pipeline, Image> first = pipeline ->
                pipeline.reference(1).prepare(Inputs.images(frames)).frames().get(0);
        assertThat(first.apply(PIPELINE.method("mertens")).hasSameSamples(global))
                .isTrue();
        assertThat(first.apply(PIPELINE.deghost(false)).hasSameSamples(global)).isFalse();
        assertThat(first.apply(PIPELINE.method("mertens").deghost(true)).hasSameSamples(first.apply(PIPELINE)))
                .isTrue();
        assertThat(first.apply(PIPELINE.align(false))).isSameAs(frames.get(0));
    }

    @Test
    void aWarningIsInTheReport() {
        Report report = PIPELINE.fuse(Inputs.images(List.of(FRAMES.get(1), Pictures.flat(320, 600, 0))))
                .report();
        assertThat(report.warnings()).singleElement().asString().contains("frame 2 is too dark");
    }

    @Test
    void limitsComeBeforeAnythingIsDecoded() {
        List<String> steps = new ArrayList<>();
        Pipeline strict = PIPELINE.reading(
                        ReadOptions.defaults().withMaxFrames(3).withMaxPixels(200_000))
                .onStep(steps::add);
        ByteArrayInputStream untouched = new ByteArrayInputStream(new byte[9]);
        assertThatThrownBy(() -> strict.fuse(Inputs.streams(Collections.nCopies(200, untouched))))
                .hasMessageContaining("200 frames are more than the limit of 3");
        assertThat(untouched.available()).isEqualTo(9);

        List<Image> lastTooLarge = List.of(FRAMES.get(0), Pictures.flat(600, 600, 0));
        assertThatThrownBy(() -> strict.fuse(Inputs.bytes(Uploads.encode(lastTooLarge, ImageFormat.PNG))))
                .hasMessageContainingAll("frame 2", "600 x 600", "limit");
        assertThatThrownBy(() -> strict.fuse(Inputs.images(lastTooLarge.subList(1, 2))))
                .hasMessageContaining("limit");
        assertThatThrownBy(() -> strict.fuse(Inputs.images(List.of()))).hasMessageContaining("no frames");
        assertThat(steps).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"jpg,1", "png,1", "tif,1", "jpg,2", "tif,2", "jpg,5"})
    void everyStepKeepsToTheCallersThreads(String extension, int threads) {
        List<Path> files = Uploads.write(FRAMES, in, "%d." + extension);
        Set<Thread> allowed = ConcurrentHashMap.newKeySet();
        Set<Thread> seen = ConcurrentHashMap.newKeySet();
        allowed.add(Thread.currentThread());
        long before = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
        PIPELINE.deghost(true)
                .saveWeights(out)
                .threads(threads)
                .executor(work -> {
                    Thread helper = new Thread(work);
                    allowed.add(helper);
                    helper.start();
                })
                .cancelWhen(() -> seen.add(Thread.currentThread()) && seen.isEmpty())
                .run(files, out.resolve("a." + extension));
        assertThat(seen).isSubsetOf(allowed);
        assertThat(seen.size() > 1).isEqualTo(threads > 1);
        assertThat(ManagementFactory.getThreadMXBean().getTotalStartedThreadCount() - before)
                .isEqualTo(allowed.size() - 1);
    }

    @Test
    void everyStepReportsProgressWhichEndsWhenTheFileIsThere() {
        Path file = out.resolve("a.png");
        List<String> steps = new CopyOnWriteArrayList<>();
        Map<String, List<Double>> shares = new LinkedHashMap<>();
        PIPELINE.deghost(true)
                .onStep(steps::add)
                .onProgress(share -> {
                    shares.computeIfAbsent(steps.get(steps.size() - 1), step -> new ArrayList<>())
                            .add(share);
                    assertThat(Files.exists(file)).isEqualTo(share == 1);
                })
                .run(Uploads.write(FRAMES, in, "%d.jpg"), file);
        assertThat(shares.keySet()).containsExactly("reading", "aligning", "deghosting", "fusing", "writing");
        assertThat(shares.values()).allMatch(heard -> heard.size() >= 3);
        assertThat(shares.values().stream().flatMap(List::stream).toList())
                .isSorted()
                .endsWith(1.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"reading", "aligning", "deghosting", "fusing", "writing"})
    void anyStepCanBeCancelledOrFailInAListenerAndLeavesNothing(String stopIn) {
        List<Path> files = Uploads.write(FRAMES, in, "%d.png");
        AtomicReference<String> step = new AtomicReference<>("");
        AtomicBoolean begun = new AtomicBoolean();
        Pipeline pipeline = PIPELINE.threads(1).deghost(true).onStep(step::set);
        assertThatThrownBy(() -> pipeline.onProgress(
                                share -> begun.compareAndSet(false, step.get().equals(stopIn)))
                        .cancelWhen(begun::get)
                        .run(files, out.resolve("a.png")))
                .isInstanceOf(CancellationException.class);
        assertThat(step).hasValue(stopIn);

        RuntimeException own = new IllegalStateException("the caller's own");
        assertThatThrownBy(() -> pipeline.onProgress(share -> {
                            if (step.get().equals(stopIn)) {
                                throw own;
                            }
                        })
                        .run(files, out.resolve("a.png")))
                .isSameAs(own);
        assertThat(out).isEmptyDirectory();
    }
}
