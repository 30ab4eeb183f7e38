package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** Whatever was tried before, an edit gives what a fresh job would. */
class EditProperties {
    private static final int WIDTH = 120;
    private static final int HEIGHT = 90;
    private static final Inputs INPUTS =
            Inputs.bytes(Uploads.encode(Pictures.handHeld(WIDTH, HEIGHT, 1), ImageFormat.JPEG));

    @Property(seed = "1", tries = 25)
    void theExportHasTheBytesOfAFreshJob(@ForAll("changes") List<UnaryOperator<Pipeline>> changes) {
        try (Edit opened = Pipeline.standard().edit(INPUTS)) {
            Edit edit = opened;
            for (UnaryOperator<Pipeline> change : changes) {
                edit = edit.with(change.apply(edit.pipeline()));
                assertThat(edit.preview(50).width()).isEqualTo(50);
            }
            ByteArrayOutputStream exported = new ByteArrayOutputStream();
            ByteArrayOutputStream fresh = new ByteArrayOutputStream();

            Report report = edit.export(exported, ImageFormat.JPEG);

            assertThat(report.toJson())
                    .isEqualTo(
                            edit.pipeline().run(INPUTS, fresh, ImageFormat.JPEG).toJson());
            assertThat(exported.toByteArray()).isEqualTo(fresh.toByteArray());
        }
    }

    @Property(seed = "2", tries = 25)
    void aRegionHasTheExportsPixels(
            @ForAll("changes") List<UnaryOperator<Pipeline>> changes,
            @ForAll @IntRange(max = 50) int x,
            @ForAll @IntRange(max = 40) int y,
            @ForAll @IntRange(min = 1, max = 45) int side) {
        try (Edit opened = Pipeline.standard().edit(INPUTS)) {
            Edit edit = opened;
            for (UnaryOperator<Pipeline> change : changes) {
                edit = edit.with(change.apply(edit.pipeline()).size(WIDTH));

                Image region = edit.region(new Area(x, y, side, side));

                assertThat(region.hasSameSamples(
                                edit.pipeline().fuse(INPUTS).image().crop(x, y, side, side)))
                        .isTrue();
            }
        }
    }

    @Provide
    Arbitrary<List<UnaryOperator<Pipeline>>> changes() {
        List<UnaryOperator<Pipeline>> all = new ArrayList<>(List.of(
                set("shadows", 0.4),
                set("shadows", 0),
                set("look", "interior"),
                set("detail", 2),
                set("denoise", 0),
                set("temperature", -0.5),
                set("stretch", true),
                set("contrast", 2),
                pipeline -> pipeline.reference(2),
                pipeline -> pipeline.deghost(false),
                pipeline -> pipeline.align(false),
                pipeline -> pipeline.crop(true),
                pipeline -> pipeline.wrap(true),
                pipeline -> pipeline.size(70),
                pipeline -> pipeline.take(0, new Area(20, 20, 30, 30)),
                pipeline -> pipeline.reading(ReadOptions.defaults().withWhiteLevel(200))));
        Stream.of("structure", "mertens", "eef", "wgif", "focus")
                .forEach(method -> all.add(pipeline -> pipeline.method(method)));
        return Arbitraries.of(all).list().ofMinSize(1).ofMaxSize(4);
    }

    private static UnaryOperator<Pipeline> set(String name, Object value) {
        return pipeline -> pipeline.method().parameters().stream()
                        .anyMatch(parameter -> parameter.name().equals(name))
                ? pipeline.with(name, value)
                : pipeline;
    }
}
