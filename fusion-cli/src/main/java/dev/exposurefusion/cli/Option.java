package dev.exposurefusion.cli;

import java.util.List;
import picocli.CommandLine.Model.OptionSpec;

/** Every option of every command. They are declared in code because reading annotations would slow each start. */
enum Option {
    OUTPUT_FILE("-o --output", "OUT", "The picture to write: .jpg, .png or .tif."),
    OUTPUT_RADIANCE("-o --output", "OUT", "The radiance map to write: .hdr, .pfm or .tif."),
    OUTPUT_FOLDER("-o --output", "DIR", "The folder to write to; it is created if need be."),
    RESULT("--result", "FILE", "The picture to score."),
    METHOD("-m --method", "NAME", "The method."),
    METHODS("-m --method", "NAME", "Only this method; repeat it, or separate names with commas."),
    PARAMETER("-p --parameter", "NAME=VALUE", "Set a parameter of the method; may be repeated."),
    REMAPPER("--remapper", "NAME", "Add a remapper; may be repeated. 'fusion methods' lists the parts."),
    METRIC(
            "--metric",
            "NAME[:EXPONENT]",
            "Add a metric; may be repeated. Without -m, the parts given are the whole method."),
    BLENDER("--blender", "NAME", "Blend with this blender."),
    PYRAMID("--pyramid", "NAME", "Blend over this pyramid."),
    FINISHER("--finisher", "NAME", "Add a finisher, such as stretch; may be repeated."),
    NO_ALIGN("--no-align", "", "Take the frames as they are: neither align nor, unless asked, deghost them."),
    DEGHOST("--deghost", "", "Follow parallax and show moving things once (default: with structure only)."),
    NO_DEGHOST("--no-deghost", "", "Leave moving things alone, as for silky water."),
    WRAP("--wrap", "", "The left and right edges meet (default: where GPano says that they do)."),
    NO_WRAP("--no-wrap", "", "They do not, whatever GPano says."),
    CROP("--crop", "", "Keep only the area that all aligned frames cover."),
    REFERENCE(
            "--reference",
            "N",
            "The frame, counted from 1, that gives geometry, moving things and metadata (default: the one that holds them best)."),
    PREFER_RAW("--prefer-raw", "", "Of a RAW and JPEG pair in a folder, take the RAW."),
    WHITE_LEVEL("--white-level", "N", "The sample value that means white, such as 4095 for 12 bits stored in 16."),
    DEPTH("--depth", "8|16|32", "Bits a sample (default: the deepest input that the format can hold)."),
    QUALITY("--quality", "N", "JPEG quality, 1 to 100 (default: 95)."),
    STRIP("--strip", "", "Leave out all metadata but the colour profile."),
    HDR("--hdr", "", "Add a gain map to the JPEG, so that HDR screens show its highlights."),
    HEADROOM("--headroom", "STOPS", "How far above white the gain map reaches (default: 3)."),
    STOPS("--stops", "A,B,C", "Each frame's exposure in stops, such as -2,0,2 (default: from EXIF)."),
    SAVE_WEIGHTS("--save-weights", "DIR", "Write a grey picture of weights for each frame."),
    SAVE_ALIGNED("--save-aligned", "DIR", "Write the frames as they are fused, as TIFF."),
    REPORT("--report", "FILE", "Write the method, the reference and what was done to each frame as JSON."),
    COUNT("--count", "N", "Take the files N at a time by name, not by their EXIF."),
    FORMAT("--format", "jpg|png|tif", "The format of the results (default: that of each bracket's first frame)."),
    FORCE("--force", "", "Fuse brackets again whose result exists."),
    DRY_RUN("--dry-run", "", "Show the groups and write nothing."),
    JSON("--json", "", "Print JSON on standard output."),
    WIDTH("--width", "N", "The width of the pictures (default: 1200)."),
    MAX_MEGAPIXELS("--max-megapixels", "N", "Refuse larger frames (default: 500)."),
    MAX_FRAMES("--max-frames", "N", "Refuse longer brackets (default: 256)."),
    PLUGINS("--plugins", "DIR", "Also load the plugin jars in this folder; may be repeated."),
    THREADS("--threads", "N", "Use this many threads (default: one for each processor)."),
    VERBOSE("-v --verbose", "", "Log each step, and show stack traces."),
    QUIET("-q --quiet", "", "Log only errors."),
    HELP("-h --help", "", "Show this help."),
    VERSION("-V --version", "", "Show the version.");

    static final List<Option> EVERYWHERE = List.of(PLUGINS, THREADS, VERBOSE, QUIET, HELP, VERSION);

    private final String names;
    private final String label;
    private final String help;

    Option(String names, String label, String help) {
        this.names = names;
        this.label = label;
        this.help = help;
    }

    static boolean takesValue(String word) {
        for (Option option : values()) {
            if (!option.label.isEmpty() && List.of(option.names.split(" ")).contains(word)) {
                return true;
            }
        }
        return false;
    }

    String longName() {
        return names.substring(names.indexOf("--"));
    }

    /** Returns the option as a message shows it, such as "-o OUT". */
    String usage() {
        return names.split(" ", -1)[0] + " " + label;
    }

    boolean namesPath() {
        return label.equals("OUT") || label.equals("DIR") || label.equals("FILE");
    }

    /** Returns the values that the label lists, if it lists any. */
    List<String> choices() {
        return label.contains("|") ? List.of(label.split("\\|")) : List.of();
    }

    OptionSpec.Builder specification() {
        OptionSpec.Builder option = OptionSpec.builder(names.split(" ")).description(help);
        if (label.isEmpty()) {
            return option.type(boolean.class).arity("0");
        }
        boolean repeats =
                List.of(METHODS, PARAMETER, PLUGINS, REMAPPER, METRIC, FINISHER).contains(this);
        return option.paramLabel(label).arity("1").type(repeats ? String[].class : String.class);
    }
}
