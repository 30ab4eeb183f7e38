package dev.exposurefusion.cli.enfuse;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Levels;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Sets the parameters of {@code additive} from enfuse's options. */
public final class EnfuseWeights {
    /** The method's own depth is this many levels short of {@code deeper}. */
    private static final int SHORT_OF_DEEPER = 3;

    private static final int FEWEST_LEVELS = 2;

    /** enfuse takes about this for a width of 0. */
    private static final double NARROWEST = 0.001;

    private final EnfuseLine line;
    private final Consumer<String> warnings;

    /** The sample value of white, in which cutoffs and curvatures are given. */
    private final double white;

    private Fusion method = Fusion.method("additive");

    private EnfuseWeights(EnfuseLine line, SampleType type, Consumer<String> warnings) {
        this.warnings = warnings;
        this.line = line;
        this.white = type == SampleType.FLOAT32 ? 1 : (1 << type.bits()) - 1;
    }

    /** Returns the method, for frames of this type on a canvas of this size. */
    public static Fusion method(EnfuseLine line, SampleType type, int width, int height, Consumer<String> warnings) {
        EnfuseWeights weights = new EnfuseWeights(line, type, warnings);
        weights.setAll();
        return weights.method.with("hard", line.isHard()).with("levels", weights.levels(width, height));
    }

    private void setAll() {
        set(EnfuseOption.EXPOSURE, 0, "exposure", this::weight);
        set(EnfuseOption.SATURATION, 0, "saturation", this::weight);
        set(EnfuseOption.CONTRAST, 0, "contrast", this::weight);
        // enfuse counts entropy in sample values, and so gives it far more say than its weight suggests.
        set(EnfuseOption.ENTROPY, 0, "entropy", text -> weight(text) * white);
        set(EnfuseOption.OPTIMUM, 0, "optimum", text -> text);
        set(EnfuseOption.WIDTH, 0, "width", text -> Math.max(NARROWEST, number(text)));
        set(
                EnfuseOption.CURVE,
                0,
                "curve",
                text -> text.replaceFirst("^(gauss|lorentz)$", "$1ian").replaceFirst("^(half|full|bi)s", "$1-s"));
        set(EnfuseOption.EXPOSURE_CUTOFF, 0, "low", this::level);
        set(EnfuseOption.EXPOSURE_CUTOFF, 1, "high", this::upperLevel);
        set(EnfuseOption.EXPOSURE_CUTOFF, 2, "low-projector", text -> text);
        set(EnfuseOption.EXPOSURE_CUTOFF, 3, "high-projector", text -> text);
        set(EnfuseOption.CONTRAST_WINDOW, 0, "window", text -> text);
        set(EnfuseOption.EDGE_SCALE, 0, "edge-scale", text -> text);
        set(
                EnfuseOption.EDGE_SCALE,
                1,
                "boost-scale",
                text -> number(text)
                        * (text.endsWith("%")
                                ? number(line.parts(EnfuseOption.EDGE_SCALE).get(0))
                                : 1));
        set(EnfuseOption.EDGE_SCALE, 2, "boost", EnfuseWeights::number);
        set(EnfuseOption.CURVATURE, 0, "curvature", this::level);
        set(EnfuseOption.ENTROPY_WINDOW, 0, "entropy-window", text -> text);
        set(EnfuseOption.ENTROPY_CUTOFF, 0, "entropy-low", this::level);
        set(EnfuseOption.ENTROPY_CUTOFF, 1, "entropy-high", this::upperLevel);
        set(EnfuseOption.PROJECTOR, 0, "projector", text -> text);
        set(EnfuseOption.PROJECTOR, 1, "red", text -> text);
        set(EnfuseOption.PROJECTOR, 2, "green", text -> text);
        set(EnfuseOption.PROJECTOR, 3, "blue", text -> text);
    }

    private void set(EnfuseOption option, int part, String parameter, Function<String, Object> reader) {
        List<String> parts = line.parts(option);
        if (part < parts.size() && !(parts.size() > 1 && parts.get(part).isEmpty())) {
            try {
                method = method.with(parameter, reader.apply(parts.get(part)));
            } catch (ConfigurationException e) {
                throw new ConfigurationException(option.shownName() + ": " + e.getMessage());
            }
        }
    }

    private int levels(int width, int height) {
        int most = Math.max(FEWEST_LEVELS, Levels.DEEPER.count(width, height) - SHORT_OF_DEEPER);
        String text = line.text(EnfuseOption.LEVELS).orElse("auto").strip();
        if (text.matches("(?i)auto(matic)?")) {
            return most;
        }
        if (!text.matches("[-+]?0*[1-9][0-9]?")) {
            throw line.wrong(EnfuseOption.LEVELS, "auto, or a whole number other than 0");
        }
        int asked = Integer.parseInt(text);
        return asked > 0 ? Math.min(asked, most) : Math.max(1, most + asked);
    }

    private double weight(String text) {
        double weight = number(text);
        double allowed = Math.min(Math.max(weight, 0), 1);
        if (allowed != weight) {
            warnings.accept("a weight lies from 0 to 1, so " + text + " counts as " + (int) allowed);
        }
        return allowed;
    }

    private double level(String text) {
        return Math.max(-1, Math.min(1, number(text) / (text.endsWith("%") ? 1 : white)));
    }

    /** A negative one counts down from white. */
    private double upperLevel(String text) {
        return level(text) + (level(text) < 0 ? 1 : 0);
    }

    private static double number(String text) {
        return Parameter.number("value", 0, -1e9, 1e9, "").parse(text.replaceFirst("%$", ""))
                / (text.endsWith("%") ? 100 : 1);
    }
}
