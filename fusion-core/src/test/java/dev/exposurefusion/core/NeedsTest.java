package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Preparation;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import java.util.List;
import org.junit.jupiter.api.Test;

class NeedsTest {
    private static class Declaring extends NamedPart implements Blender {
        Declaring() {
            super("declaring", "");
        }

        @Override
        public Needs needs() {
            return Needs.STANDARD
                    .withInput(InputKind.FOCUS_STACK)
                    .withPreparation(Preparation.DEGHOSTING)
                    .withFlags(Needs.Flag.USES_PYRAMID)
                    .withLeastPixels(1000)
                    .withWorkingBytes(job -> 1L << 30);
        }

        @Override
        public Raster blend(List<Frame> frames, List<Raster> weights, Pyramid pyramid, Context context) {
            return frames.get(0).samples();
        }
    }

    @Test
    void aFusionHasTheNeedsThatItsPartDeclares() {
        Fusion fusion = Fusion.builder().blender(new Declaring()).build();
        assertThat(fusion.inputKind()).isEqualTo(InputKind.FOCUS_STACK);
        assertThat(fusion.wantedPreparation()).containsExactly(Preparation.DEGHOSTING);
        assertThat(fusion.leastPixels()).isEqualTo(1000);
        assertThat(fusion.parameters()).extracting(Parameter::name).contains("levels");
        assertThat(fusion.memoryFor(MemoryEstimate.of(10, 10, 300)).bytes()).isGreaterThan(1L << 30);
    }

    @Test
    void anOverriddenMethodTakesPrecedenceForItsOneNeed() {
        Blender blender = new Declaring() {
            @Override
            public long leastPixels() {
                return 7;
            }
        };
        Fusion fusion = Fusion.builder().blender(blender).build();
        assertThat(fusion.leastPixels()).isEqualTo(7);
        assertThat(fusion.inputKind()).isEqualTo(InputKind.FOCUS_STACK);
    }
}
