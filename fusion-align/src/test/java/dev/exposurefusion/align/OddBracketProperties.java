package dev.exposurefusion.align;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Brackets in which nothing can be measured must come through unharmed. */
class OddBracketProperties {
    @Property(seed = "3", tries = 150)
    void flatTinyAndRandomFramesAreNeverMoved(@ForAll long seed) {
        Random random = new Random(seed);
        int[] sides = {1, 2, 17, 47, 48, 49, 75, 130, 500};
        int width = sides[random.nextInt(sides.length)];
        int height = sides[random.nextInt(sides.length - 1)];
        List<Image> frames = new ArrayList<>();
        for (int i = random.nextInt(4); i >= 0; i--) {
            frames.add(oddFrame(random, width, height));
        }
        assertThat(Aligner.standard().crop(random.nextBoolean()).align(frames)).containsExactlyElementsOf(frames);
        assertThat(Deghoster.standard().deghost(frames).toString()).isEqualTo(frames.toString());
    }

    @Property(seed = "4", tries = 40)
    void aTransformAndItsInverseCancel(@ForAll long seed) {
        Transform transform = Scene.shake(new Random(seed), 6000, 4000);
        assertThat(transform.andThen(transform.inverse()).cornerShift(6000, 4000))
                .isLessThan(1e-8);
        assertThat(Transform.of(transform.toArray())).isEqualTo(transform);
    }

    private static Image oddFrame(Random random, int width, int height) {
        int channels = random.nextBoolean() ? 1 : 3;
        SampleType type = List.of(SampleType.values()).get(random.nextInt(3));
        float[] row = new float[width];
        Image.Builder flat = Image.builder(width, height, channels, type);
        Arrays.fill(row, new float[] {0, 0.5f, 1, Float.NaN, Float.POSITIVE_INFINITY, -3}[random.nextInt(6)]);
        for (int i = 0; i < height * channels; i++) {
            flat.setRow(i % channels, i / channels, row);
        }
        Image frame = switch (random.nextInt(3)) {
            case 0 -> flat.build();
            case 1 -> Pictures.noise(width, height, channels, type, random.nextLong());
            default ->
                Scene.textured(random.nextInt())
                        .shoot(random.nextDouble(-3, 3), Transform.identity(), width, height, channels, type);
        };
        return random.nextInt(5) == 0
                ? frame.withMask(Image.builder(width, height, 1, type).build())
                : frame;
    }
}
