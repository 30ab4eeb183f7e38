package dev.exposurefusion.align;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.fixtures.Pictures;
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

    @Property(seed = "2", tries = 8)
    void aFlashIsNotTheReferenceAndLeavesNoShadow(@ForAll int seed) {
        Scene scene = Scene.textured(seed);
        Scene even = (c, x, y) -> 0.2 * Math.pow(scene.radiance(c, x, y) / 0.18, 0.35);
        Scene lit =
                (c, x, y) -> even.radiance(c, x, y) * (0.15 + 4 / (1 + Math.pow(Math.hypot(x - 180, y - 120) / 80, 2)));
        Scene shadowed =
                (c, x, y) -> lit.radiance(c, x, y) * (Math.abs(x - 200) < 5 && Math.abs(y - 120) < 40 ? 0.3 : 1);
        List<Image> frames = List.of(even.shoot(-2.5), even.shoot(2), shadowed.shoot(-0.5));

        List<Image> repaired = Deghoster.standard().deghost(frames);

        assertThat(repaired.subList(0, 2)).containsExactlyElementsOf(frames.subList(0, 2));
        Image clean = lit.shoot(-0.5);
        assertThat(depth(repaired.get(2), clean)).isLessThan(depth(frames.get(2), clean) / 2);
    }

    private static double depth(Image frame, Image clean) {
        return Pictures.mean(6, 60, (c, x, y) -> clean.sample(c, 197 + x, 90 + y) - frame.sample(c, 197 + x, 90 + y));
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
