package dev.exposurefusion.cli.enfuse;

import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.OptionSpec;

/** enfuse's options, and what becomes of each. */
enum EnfuseOption {
    OUTPUT("-o --output", "FILE", "The picture to write (default: a.tif)."),
    METHOD("--method", "NAME", "Another method than additive, such as structure; so does the variable FUSION_METHOD."),
    LEVELS("-l --levels", "N", "At most N levels or, if N is negative, that many fewer."),
    DEPTH("-d --depth", "BITS", "8, 16 or r32."),
    COMPRESSION("--compression", "KIND", "none, packbits, lzw or deflate for TIFF; 0 to 100 for JPEG."),
    CANVAS("-f", "WxH[+X+Y]", "The area that the result covers at least."),
    WRAP("-w --wrap", "MODE", "Alone, or as --wrap=horizontal: the left and right edges meet."),
    EXPOSURE("--exposure-weight", "WEIGHT", "Default: 1."),
    SATURATION("--saturation-weight", "WEIGHT", "Default: 0.2."),
    CONTRAST("--contrast-weight", "WEIGHT", "Default: 0."),
    ENTROPY("--entropy-weight", "WEIGHT", "Default: 0."),
    OPTIMUM("--exposure-optimum --exposure-mu", "GREY", "Default: 0.5."),
    WIDTH("--exposure-width --exposure-sigma", "WIDTH", "Default: 0.2."),
    CURVE("--exposure-weight-function", "NAME", "gaussian, lorentzian, half-sine, full-sine or bi-square."),
    EXPOSURE_CUTOFF("--exposure-cutoff", "LOW[:HIGH[:PROJECTOR[:PROJECTOR]]]", "Sample values, or percentages."),
    CONTRAST_WINDOW("--contrast-window-size", "SIZE", "Default: 5."),
    EDGE_SCALE("--contrast-edge-scale", "SCALE[:SCALE[:FACTOR]]", "Measure contrast by a Laplacian of a Gaussian."),
    CURVATURE("--contrast-min-curvature", "VALUE", "The weakest edge that counts as one."),
    ENTROPY_WINDOW("--entropy-window-size", "SIZE", "Default: 3."),
    ENTROPY_CUTOFF("--entropy-cutoff", "LOW[:HIGH]", "Sample values, or percentages."),
    PROJECTOR("--gray-projector", "NAME", "How a colour becomes grey (default: average)."),
    SOFT_MASK("--soft-mask", "", "Mix the frames by their weights (the default)."),
    HARD_MASK("--hard-mask", "", "Give each pixel to one frame."),
    SAVE_MASKS("--save-masks", "SOFT[:HARD]", "Alone, or with = and templates for the names: write the weights."),
    VERBOSE("-v --verbose", "LEVEL", "Alone, or with = and a level: log each step."),
    VERSION("-V --version", "", "Show the version of enfuse that this stands in for."),
    FORMATS("--show-image-formats", "", "List the formats that are read and written."),
    HELP("-h --help", "", "Show this help."),

    // Taken if they ask for what is done anyway.
    COLOUR_SPACE("--blend-colorspace", "SPACE", ""),
    LAYER_SELECTOR("--layer-selector", "NAME", ""),

    // These tune enfuse itself, or callers pass them unasked.
    CIECAM("-c --ciecam", "", ""),
    NO_CIECAM("--no-ciecam", "", ""),
    TUNING("--parameter --no-parameter -m -b", "VALUE", ""),

    // Refused.
    LOAD_MASKS("--load-masks", "TEMPLATES", ""),
    FALLBACK_PROFILE("--fallback-profile", "FILE", ""),
    ASSOCIATED_ALPHA("-g", "", "");

    private final String names;
    private final String label;
    private final String help;

    EnfuseOption(String names, String label, String help) {
        this.names = names;
        this.label = label;
        this.help = help;
    }

    List<String> names() {
        return List.of(names.split(" "));
    }

    /** Returns the first long name, if there is one. */
    String shownName() {
        return names().stream()
                .filter(name -> name.startsWith("--"))
                .findFirst()
                .orElse(names);
    }

    /** Between such values a slash is a separator. Elsewhere it makes a fraction. */
    boolean takesSeveral() {
        return label.contains(":") || this == PROJECTOR || this == COMPRESSION;
    }

    boolean takesValue() {
        return !label.isEmpty();
    }

    /** Returns what it means alone, if its value is optional. Such a value is never the next word. */
    Optional<String> bareValue() {
        return switch (this) {
            case WRAP -> Optional.of("horizontal");
            case VERBOSE -> Optional.of("2");
            case SAVE_MASKS, LOAD_MASKS -> Optional.of(":");
            default -> Optional.empty();
        };
    }

    OptionSpec specification() {
        OptionSpec.Builder option =
                OptionSpec.builder(names.split(" ")).description(help).hidden(help.isEmpty());
        return (takesValue()
                        ? option.paramLabel(label).arity("1").type(String.class)
                        : option.type(boolean.class).arity("0"))
                .build();
    }
}
