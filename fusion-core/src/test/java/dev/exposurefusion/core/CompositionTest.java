package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.fixtures.Pictures;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class CompositionTest {
    private static final List<Image> ROOM = Pictures.room(60, 45, 0.25, 1, 4);
    private static final Fusion MERTENS = Fusion.method("mertens");

    @Test
    void aBuilderStartsFromAMethodsPartsAndSettings() {
        Fusion changed = MERTENS.with("optimum", 0.6).with("levels", 3).sampleType(SampleType.UINT16).toBuilder()
                .metric("exposure", 2)
                .build();
        assertThat(changed.name()).isEqualTo("mertens+exposure");
        assertSame(
                changed,
                MERTENS.with("optimum", 0.6)
                        .with("levels", 3)
                        .with("exposure", 2)
                        .sampleType(SampleType.UINT16));
    }

    @Test
    void anotherBlenderTakesThePyramidAwayAndTheRestStays() {
        Fusion changed = Fusion.method("eef").with("beta", 0.5).toBuilder()
                .blender("gaussian")
                .build();
        assertThat(changed.parameters())
                .extracting(Parameter::toString)
                .contains("sigma=5", "beta=0.5", "stretch=true")
                .noneMatch(parameter -> parameter.startsWith("levels") || parameter.startsWith("optimum"));
    }

    @Test
    void aStretchThatIsNamedIsOnAndRunsOnceWhereItStands() {
        assertSame(MERTENS.toBuilder().finisher("stretch").build(), MERTENS.with("stretch", true));
        Finisher halving = new Finisher() {
            @Override
            public String name() {
                return "half";
            }

            @Override
            public Raster finish(Raster fused, List<Frame> frames, Context context) {
                return Planes.linear(fused, 0.5f, 0);
            }
        };
        Fusion stretchFirst =
                Fusion.builder().finisher("stretch").finisher(halving).build();
        assertThat(Pictures.samples(stretchFirst.fuse(ROOM)).getMax()).isCloseTo(0.5, within(0.01));
        Fusion stretchLast = Fusion.method("eef").toBuilder().finisher(halving).build();
        assertThat(Pictures.samples(stretchLast.fuse(ROOM)).getMax()).isEqualTo(1);
    }

    @Test
    void framesOfDifferentProfilesGetAWarning() {
        assertThat(logOfFusing(profiled(1, 7), profiled(2, 7))).doesNotContain("colour profiles");
        assertThat(logOfFusing(profiled(1, 7), profiled(1, 8)))
                .contains("frame 1 and frame 2 have different colour profiles");
        assertThat(logOfFusing(profiled(1, 7), ROOM.get(0))).contains("colour profiles");
    }

    private static Image profiled(int header, int body) {
        byte[] profile = new byte[200];
        profile[30] = (byte) header;
        profile[150] = (byte) body;
        return ROOM.get(0).withMetadata(Metadata.none().withIccProfile(profile));
    }

    private static String logOfFusing(Image... frames) {
        Logger logger = (Logger) LoggerFactory.getLogger(Fusion.class);
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        logger.addAppender(log);
        MERTENS.fuse(frames);
        logger.detachAppender(log);
        return log.list.stream().map(ILoggingEvent::getFormattedMessage).collect(Collectors.joining());
    }

    private static void assertSame(Fusion a, Fusion b) {
        assertThat(a.fuse(ROOM).hasSameSamples(b.fuse(ROOM))).isTrue();
    }
}
