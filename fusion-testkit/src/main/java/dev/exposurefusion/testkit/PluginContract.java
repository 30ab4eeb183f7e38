package dev.exposurefusion.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Plugin;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.testkit.SampleBracket.Content;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * What every plugin must do. Extend the subclass for your kind of plugin; jqwik runs the inherited properties.
 *
 * <pre>{@code
 * class SharpnessTest extends WeightMetricContract {
 *     protected WeightMetric plugin() {
 *         return new Sharpness();
 *     }
 * }
 * }</pre>
 *
 * @param <P> the kind of plugin
 */
public abstract class PluginContract<P extends Plugin> {
    static final String BRACKETS = "brackets";
    static final String SEED = "1729";
    static final int TRIES = 60;

    /** Rounding in a chain of float operations stays well below this. */
    static final double ROUNDING = 1e-4;

    PluginContract() {}

    /** Returns the plugin to test. */
    protected abstract P plugin();

    /** Tells whether the plugin takes one picture rather than a bracket; false unless overridden. */
    protected boolean takesOnePicture() {
        return false;
    }

    /** Returns the brackets that the properties are tried on. */
    @Provide
    public Arbitrary<SampleBracket> brackets() {
        return Arbitraries.oneOf(SampleBrackets.any(), SampleBrackets.any(), SampleBrackets.strips())
                .map(this::suited);
    }

    /** Users can type the plugin's name, and those of its parameters. */
    @Example
    public void hasNamesThatUsersCanType() {
        P plugin = plugin();
        assertTrue(
                plugin.name().matches("[a-z0-9]+(-[a-z0-9]+)*"),
                () -> "the name '" + plugin.name() + "' must be lower-case letters, digits and hyphens");
        for (Parameter<?> parameter : fusion(recipe(plugin)).parameters()) {
            assertTrue(
                    parameter.name().matches("[A-Za-z0-9_.-]+"),
                    () -> "the parameter '" + parameter.name() + "' cannot be typed as NAME=VALUE");
        }
    }

    /** Any bracket fuses. The engine refuses a raster of the wrong size, a NaN and a negative weight. */
    @Property(seed = SEED, tries = TRIES)
    public void fusesAnyBracket(@ForAll(BRACKETS) SampleBracket bracket) {
        fusion(recipe(plugin())).fuse(bracket.frames());
    }

    /** Kernels read within their margins, change no input, write every sample, and give the same row every time. */
    @Property(seed = SEED, tries = TRIES)
    public void kernelsKeepTheRules(@ForAll(BRACKETS) SampleBracket bracket) {
        fusion(recipe(plugin()).finisher(new KernelCheck())).fuse(bracket.frames());
    }

    /** One job leaves nothing behind that changes the next. */
    @Property(seed = SEED, tries = TRIES)
    public void remembersNothingOfEarlierJobs(@ForAll(BRACKETS) SampleBracket bracket) {
        Image expected = fusion(recipe(plugin())).fuse(bracket.frames());
        Fusion used = fusion(recipe(plugin()));
        used.fuse(noise(23, 17, bracket.seed() + 1));
        assertTrue(
                used.fuse(bracket.frames()).hasSameSamples(expected),
                "the result changed after another job; a plugin keeps no mutable state");
    }

    /** Two jobs at once, each on several threads, give the same bytes as one thread does. */
    @Example
    public void givesTheSameBytesOnManyThreads() {
        Fusion fusion = fusion(recipe(plugin()));
        List<Image> first = noise(97, 601, 1);
        List<Image> second = noise(97, 601, 2);
        CompletableFuture<Image> beside = CompletableFuture.supplyAsync(
                () -> fusion.threads(3).fuse(second), work -> new Thread(work, "second-job").start());
        Image here = fusion.threads(4).fuse(first);
        Image there = beside.join();
        assertTrue(
                here.hasSameSamples(fusion.fuse(first)) && there.hasSameSamples(fusion.fuse(second)),
                "the result depends on the threads; keep work arrays in Rows.scratch or Rows.workspace, not in fields");
    }

    /** Returns a whole method that uses the plugin. */
    abstract Recipe recipe(P plugin);

    static Fusion fusion(Recipe recipe) {
        FusionMethod method = new FusionMethod() {
            @Override
            public String name() {
                return "contract";
            }

            @Override
            public Recipe recipe() {
                return recipe;
            }
        };
        return Fusion.method(method, Plugins.standard())
                .sampleType(SampleType.FLOAT32)
                .threads(1);
    }

    private SampleBracket suited(SampleBracket bracket) {
        return takesOnePicture() ? bracket.withCount(1) : bracket;
    }

    private List<Image> noise(int width, int height, int seed) {
        return suited(new SampleBracket(width, height, 2, Content.NOISE, 3, SampleType.UINT8, false, seed))
                .frames();
    }
}
