package dev.exposurefusion.examples.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.testkit.WeightMetricContract;
import java.util.List;
import org.junit.jupiter.api.Test;

class SharpnessTest extends WeightMetricContract {
    @Override
    protected WeightMetric plugin() {
        return new Sharpness();
    }

    @Test
    void anEdgeOutweighsAFlatFrame() {
        Image flat = Image.builder(4, 1, 1, SampleType.FLOAT32).build();
        Image edge = Image.builder(4, 1, 1, SampleType.FLOAT32)
                .setRow(0, 0, new float[] {0, 0, 1, 1})
                .build();
        List<Image> weights = Fusion.builder().metric(plugin()).build().weights(List.of(flat, edge));
        assertEquals(1, weights.get(1).sample(0, 1, 0));
        assertEquals(0.5, weights.get(1).sample(0, 0, 0), 0.01);
    }
}
