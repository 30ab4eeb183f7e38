package dev.exposurefusion.core;

import dev.exposurefusion.api.Auto;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.api.plugin.Preparation;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.internal.job.MethodPlan;
import dev.exposurefusion.core.internal.job.StandardParts;
import dev.exposurefusion.core.internal.tone.Stretch;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A method with its settings, ready to fuse. Immutable and safe to share between threads; inputs are never changed.
 *
 * <pre>{@code
 * Image fused = Fusion.standard().fuse(frames);
 * Image vivid = Fusion.method("eef").with("beta", 0.5).fuse(frames);
 * }</pre>
 */
public final class Fusion {
    private static final String STANDARD_METHOD = "structure";

    private static final StandardParts STANDARD_PARTS =
            new StandardParts(BuiltInParts.PYRAMID_BLENDER, BuiltInParts.PYRAMID, new Stretch(false));

    private final MethodPlan plan;
    private final Execution execution;
    private final @Nullable Integer reference;
    private final @Nullable SampleType sampleType;
    private final Wrap wrap;

    private Fusion(
            MethodPlan plan,
            Execution execution,
            @Nullable Integer reference,
            @Nullable SampleType sampleType,
            Wrap wrap) {
        this.wrap = wrap;
        this.plan = plan;
        this.execution = execution;
        this.reference = reference;
        this.sampleType = sampleType;
    }

    /** Returns the default method, {@code structure}. */
    public static Fusion standard() {
        return method(STANDARD_METHOD);
    }

    /**
     * Returns a method by name, at its defaults.
     *
     * @throws ConfigurationException listing the methods that there are
     */
    public static Fusion method(String name) {
        return method(name, Plugins.standard());
    }

    /** Returns a method from these plugins. */
    public static Fusion method(String name, Plugins plugins) {
        return method(plugins.find(FusionMethod.class, name), plugins);
    }

    /** Returns a method that need not be registered. The parts that it names are found among these plugins. */
    public static Fusion method(FusionMethod method, Plugins plugins) {
        return new Fusion(MethodPlan.of(method, plugins, STANDARD_PARTS), Execution.standard(), null, null, Wrap.NONE);
    }

    /** Starts a method of your own. */
    public static Builder builder() {
        return new Builder(null);
    }

    /**
     * Starts a method from this one's parts and settings. A blender or pyramid that is then given replaces this one's.
     * Other parts are added, or take the place of a part with their name.
     */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Returns the method's name; from a builder, {@code custom} or one like {@code mertens+stretch}. */
    public String name() {
        return plan.name();
    }

    /** Tells whether it maps the tones of linear radiance. Any other method wants frames that are encoded for display. */
    public boolean takesRadiance() {
        return plan.takesRadiance();
    }

    /** Returns what it must be given. */
    public InputKind inputKind() {
        return plan.inputKind();
    }

    /**
     * Returns what its parts want done to the frames first, which a pipeline does. A named method keeps its own preparation
     * whatever parts are added to it.
     */
    public Set<Preparation> wantedPreparation() {
        return plan.wantedPreparation();
    }

    /**
     * Returns the fewest pixels down to which the frames may be halved when a smaller result is wanted;
     * {@link Long#MAX_VALUE} if they must stay whole.
     */
    public long leastPixels() {
        return plan.leastPixels();
    }

    /** Returns the estimate for these frames with the step of fusing them, on this fusion's threads and to its sample type. */
    public MemoryEstimate memoryFor(MemoryEstimate frames) {
        return run().memory(frames, 0);
    }

    /** Returns the method, the added parts and the set parameters from which this can be built again. */
    public Composition composition() {
        return plan.composition();
    }

    /** Returns what {@link #with} can set. Each parameter's default is its present value. */
    public List<Parameter<?>> parameters() {
        return plan.parameters();
    }

    /**
     * Returns a copy with a parameter set, from a value or from text.
     *
     * @throws ConfigurationException if there is no such parameter or the value is out of range
     */
    public Fusion with(String parameter, Object value) {
        return new Fusion(plan.with(parameter, value), execution, reference, sampleType, wrap);
    }

    /**
     * Returns a copy with a parameter set, as in {@code with(StructureParameters.SHADOWS, 0.4)}.
     *
     * @throws ConfigurationException if the value is out of range, or the method has no such parameter. One that only has
     *     the same name does not count
     */
    public <T> Fusion with(Parameter<T> parameter, T value) {
        return new Fusion(plan.with(parameter, value), execution, reference, sampleType, wrap);
    }

    /** Returns a copy in which the method chooses a parameter's value, as in {@code with(BRIGHTNESS, new Auto(0.2))}. */
    public Fusion with(Parameter<Double> parameter, Auto value) {
        return new Fusion(plan.with(parameter, value), execution, reference, sampleType, wrap);
    }

    /** Returns the same parameters with the method's own defaults, whatever has been set. */
    public List<Parameter<?>> defaults() {
        return plan.defaults();
    }

    /** Tells whether a parameter was given by {@link #with}. If not, a part may choose its value for each job, as a look does. */
    public boolean isSet(String parameter) {
        return plan.isSet(parameter);
    }

    /** Returns a copy in which a parameter is as if it had never been set. */
    public Fusion reset(String parameter) {
        return new Fusion(plan.reset(parameter), execution, reference, sampleType, wrap);
    }

    /** Returns a copy that first passes the frames through this remapper, whose parameters are added. */
    public Fusion precededBy(Remapper remapper) {
        return new Fusion(plan.precededBy(remapper), execution, reference, sampleType, wrap);
    }

    /** Returns a copy that takes the result's metadata from the frame at this index, not from the best exposed. */
    public Fusion reference(int index) {
        return new Fusion(plan, execution, index, sampleType, wrap);
    }

    /** Returns the index of the reference frame, if one was chosen. */
    public OptionalInt reference() {
        return reference == null ? OptionalInt.empty() : OptionalInt.of(reference);
    }

    /** Returns a copy whose results have this sample type, not the deepest input's. Floats are left unclipped. */
    public Fusion sampleType(SampleType type) {
        return new Fusion(plan, execution, reference, type, wrap);
    }

    /** Returns the sample type that was asked for, if any. */
    public Optional<SampleType> sampleType() {
        return Optional.ofNullable(sampleType);
    }

    /** Returns a copy for panoramas whose edges meet. It works with any method, whose parts see a picture half as wide again. */
    public Fusion wrap(Wrap wrap) {
        return new Fusion(plan, execution, reference, sampleType, Objects.requireNonNull(wrap));
    }

    /** Returns which edges meet. */
    public Wrap wrap() {
        return wrap;
    }

    /** Returns a copy that runs this way, in place of all earlier settings of threads, progress and cancellation. */
    public Fusion execution(Execution execution) {
        return new Fusion(plan, execution, reference, sampleType, wrap);
    }

    /** Returns how it runs: its threads, progress listener and condition for cancelling. */
    public Execution execution() {
        return execution;
    }

    /** Short for {@link Execution#threads(int)}. */
    public Fusion threads(int threads) {
        return execution(execution.threads(threads));
    }

    /** Short for {@link Execution#executor}. */
    public Fusion executor(Executor executor) {
        return execution(execution.executor(executor));
    }

    /** Short for {@link Execution#onProgress}. */
    public Fusion onProgress(DoubleConsumer listener) {
        return execution(execution.onProgress(listener));
    }

    /** Short for {@link Execution#cancelWhen}. */
    public Fusion cancelWhen(BooleanSupplier condition) {
        return execution(execution.cancelWhen(condition));
    }

    /** Fuses the frames given, or enhances a single one. */
    public Image fuse(Image... frames) {
        return fuse(List.of(frames));
    }

    /**
     * Fuses frames of one size, in any order. The result is grey if they all are, carries the reference frame's
     * metadata, and has the union of their masks if they all have one. Samples are blended as they are, so frames whose
     * colour profiles differ get a warning in the log.
     *
     * @throws InvalidInputException if there are no frames or their sizes differ
     * @throws NotEnoughMemoryException saying how large a heap is needed
     * @throws CancellationException if the job is cancelled or the thread interrupted
     */
    public Image fuse(List<Image> frames) {
        return render(open(frames), View.WHOLE).image();
    }

    /**
     * Opens frames of one size, for any fusion to {@link #render} many times. Nothing is computed yet.
     *
     * @throws InvalidInputException if there are no frames or their sizes differ
     */
    public static CachedBracket open(List<Image> frames) {
        return new CachedBracket(frames);
    }

    /**
     * Renders a view of what {@link #fuse(List)} gives, and reuses all that earlier renderings of the bracket have in common with it.
     *
     * @throws ConfigurationException if the view is empty or reaches beyond the picture
     */
    public Rendering render(CachedBracket bracket, View view) {
        return run().render(bracket, view);
    }

    /** Tells whether {@link #fuseInTurn} can let each frame go before it asks for the next, as with {@code focus}. */
    public boolean fusesInTurn() {
        return run().fusesInTurn();
    }

    /**
     * Fuses frames that are asked for one after another, by their index and on this thread. The reference is the first, unless
     * another was chosen.
     *
     * @throws InvalidInputException if there are none, or they differ in size or in the number of channels
     * @throws NotEnoughMemoryException saying how large a heap is needed
     */
    public Image fuseInTurn(int count, IntFunction<Image> frames) {
        return renderInTurn(count, frames).image();
    }

    /** Does what {@link #fuseInTurn} does, and also returns the parameters' values. */
    public Rendering renderInTurn(int count, IntFunction<Image> frames) {
        return run().renderInTurn(count, frames);
    }

    /**
     * Returns a grey picture for each frame: its share of each pixel, before the blender smooths it. Frames simulated
     * from an input count towards that input; from a single input, each simulated frame gets its own picture. They
     * are 8-bit unless {@link #sampleType} says otherwise.
     */
    public List<Image> weights(List<Image> frames) {
        return run().weights(frames);
    }

    /** Returns the method and all its parameters, such as {@code "eef beta=0.3 slope=true ..."}. */
    @Override
    public String toString() {
        return plan.toString();
    }

    private FusionRun run() {
        return new FusionRun(plan, execution, reference, sampleType, wrap);
    }

    /**
     * Composes a method from parts, each given by name or as an object. With no metric the frames weigh the same;
     * the blender is {@code pyramid} and the pyramid {@code burt-adelson} unless others are chosen.
     */
    public static final class Builder {
        private Recipe recipe = Recipe.empty();
        private @Nullable Plugins plugins;

        private final @Nullable Fusion base;

        private Builder(@Nullable Fusion base) {
            this.base = base;
        }

        /** Looks for named parts among these plugins. */
        public Builder plugins(Plugins plugins) {
            this.plugins = plugins;
            return this;
        }

        /** Adds a remapper by name. */
        public Builder remapper(String name) {
            return become(recipe.remapper(name));
        }

        /** Adds a remapper. */
        public Builder remapper(Remapper remapper) {
            return become(recipe.remapper(remapper));
        }

        /** Adds a metric by name. */
        public Builder metric(String name) {
            return become(recipe.metric(name));
        }

        /** Adds a metric by name, raised to an exponent. */
        public Builder metric(String name, double exponent) {
            return become(recipe.metric(name, exponent));
        }

        /** Adds a metric. */
        public Builder metric(WeightMetric metric) {
            return become(recipe.metric(metric));
        }

        /** Adds a metric, raised to an exponent. */
        public Builder metric(WeightMetric metric, double exponent) {
            return become(recipe.metric(metric, exponent));
        }

        /** Chooses the blender by name. */
        public Builder blender(String name) {
            return become(recipe.blender(name));
        }

        /** Chooses the blender. */
        public Builder blender(Blender blender) {
            return become(recipe.blender(blender));
        }

        /** Chooses the pyramid by name. */
        public Builder pyramid(String name) {
            return become(recipe.pyramid(name));
        }

        /** Chooses the pyramid. */
        public Builder pyramid(Pyramid pyramid) {
            return become(recipe.pyramid(pyramid));
        }

        /** Adds a finisher by name. */
        public Builder finisher(String name) {
            return become(recipe.finisher(name));
        }

        /** Adds a finisher. */
        public Builder finisher(Finisher finisher) {
            return become(recipe.finisher(finisher));
        }

        /**
         * Returns the method.
         *
         * @throws ConfigurationException if a name is unknown or the parts cannot work together
         */
        public Fusion build() {
            Plugins known = plugins == null ? Plugins.standard() : plugins;
            return base == null
                    ? new Fusion(
                            MethodPlan.composed(recipe, known, STANDARD_PARTS),
                            Execution.standard(),
                            null,
                            null,
                            Wrap.NONE)
                    : new Fusion(
                            base.plan.extendedBy(recipe.steps(), known),
                            base.execution,
                            base.reference,
                            base.sampleType,
                            base.wrap);
        }

        private Builder become(Recipe changed) {
            recipe = changed;
            return this;
        }
    }
}
