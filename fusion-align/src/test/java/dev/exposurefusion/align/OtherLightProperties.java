package dev.exposurefusion.align;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

/** A change of light is not movement. */
class OtherLightProperties {
    /** Adds a lamp or a flash of any colour, strength and reach, before which some things cast sharp shadows. */
    private static Scene relit(Scene scene, Random random) {
        double strength = Math.pow(2, random.nextDouble(-2, 3));
        double warmth = random.nextDouble(-0.5, 0.5);
        double centreX = random.nextDouble(Scene.WIDTH);
        double centreY = random.nextDouble(Scene.HEIGHT);
        double reach = random.nextDouble(30, 400);
        double[][] shadows = new double[random.nextInt(5)][];
        for (int i = 0; i < shadows.length; i++) {
            shadows[i] = new double[] {
                random.nextDouble(Scene.WIDTH),
                random.nextDouble(Scene.HEIGHT),
                random.nextDouble(3, 50),
                random.nextDouble(10, 80)
            };
        }
        return (c, x, y) -> {
            double distance = Math.hypot(x - centreX, y - centreY) / reach;
            double light = strength * (1 + warmth * (1 - c)) / (1 + distance * distance);
            for (double[] shadow : shadows) {
                light = Math.abs(x - shadow[0]) < shadow[2] && Math.abs(y - shadow[1]) < shadow[3] ? 0 : light;
            }
            return scene.radiance(c, x, y) * (1 + light);
        };
    }

    @Property(seed = "1", tries = 40)
    void aStillSceneInAnySecondLightAndAcrossAnyGapHasNothingReplaced(
            @ForAll long seed, @ForAll @DoubleRange(min = -6, max = 6) double gap) {
        Random random = new Random(seed);
        Scene scene = Scene.textured(random.nextInt());
        List<Image> frames =
                List.of(scene.shoot(-1 - gap / 2), relit(scene, random).shoot(-1 + gap / 2));
        for (int reference = 0; reference < 2; reference++) {
            assertThat(Deghoster.standard().reference(reference).deghost(frames))
                    .containsExactlyElementsOf(frames);
        }
    }
}
