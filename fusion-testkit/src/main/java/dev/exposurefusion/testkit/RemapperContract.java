package dev.exposurefusion.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.api.plugin.Remapper;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What a {@link Remapper} must do. */
public abstract class RemapperContract extends PluginContract<Remapper> {
    /** For subclasses. */
    protected RemapperContract() {}

    /** Each frame made names the input that it came from, and is masked if that was. */
    @Property(seed = SEED, tries = TRIES)
    public void keepsSourcesAndMasks(@ForAll(BRACKETS) SampleBracket bracket) {
        for (Frame frame : plugin().remap(DefaultContext.frames(bracket), new DefaultContext())
                .frames()) {
            assertTrue(
                    frame.source() >= 0 && frame.source() < bracket.count(),
                    () -> "a frame's source is " + frame.source() + ", which is not the index of an input");
            assertTrue(
                    frame.mask().isPresent() || !bracket.masked(),
                    "a frame lost its mask; derive frames with withPicture or withSamples");
        }
    }

    @Override
    final Recipe recipe(Remapper remapper) {
        return Recipe.empty().remapper(remapper).metric("exposure");
    }
}
