package dev.exposurefusion.cli;

import dev.exposurefusion.pipeline.Setting;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;

/**
 * An option of some command. Those that decide a picture's pixels come from the table of {@link Setting}s, and the rest
 * stand here. They are declared in code because reading annotations would slow each start.
 *
 * @param names the short name, if there is one, and the long one
 * @param label what help calls its value; empty if it takes none
 * @param help empty for the half of a switch that only undoes saved settings
 */
record Option(
        String names,
        String label,
        String help,
        boolean repeats,
        @Nullable Setting<?> setting) {
    static final Option OUTPUT_FILE = one("-o --output", "OUT", "The picture to write: .jpg, .png or .tif.");
    static final Option OUTPUT_RADIANCE =
            one("-o --output", "OUT", "The radiance map to write: .dng, .exr, .hdr, .pfm or .tif.");
    static final Option OUTPUT_FOLDER = one("-o --output", "DIR", "The folder to write to; it is created if need be.");
    static final Option RESULT = one("--result", "FILE", "The picture to score.");
    static final Option METHODS =
            many("-m --method", "NAME", "Only this method; repeat it, or separate names with commas.");
    static final Option PARAMETERS =
            many("-p --parameter", "NAME=VALUE", "Set a parameter of each method that has it.");
    static final Option SETTINGS = one("--settings", "FILE", "Start from saved settings, or from those of a result.");
    static final Option SAVE_SETTINGS = one("--save-settings", "FILE", "Write the settings as text.");
    static final Option PRESET = one("--preset", "NAME", "Use the preset web, or a file of settings, for the result.");
    static final Option ALSO =
            many("--also", "NAME", "Write a further output with a preset or a file of settings; may be repeated.");
    static final Option LENS_DATABASE = one("--lens-database", "DIR", "The Lensfun database (default: the system's).");
    static final Option PREFER_RAW = one("--prefer-raw", "", "Of a RAW and JPEG pair in a folder, take the RAW.");
    static final Option OVERWRITE =
            one("--overwrite", "", "Allow replacing a file that another program wrote or changed.");
    static final Option SAVE_WEIGHTS = one("--save-weights", "DIR", "Write a grey picture of weights for each frame.");
    static final Option SAVE_ALIGNED = one("--save-aligned", "DIR", "Write the frames as they are fused, as TIFF.");
    static final Option REPORT = one(
            "--report",
            "FILE",
            "Write the method, the reference and what was done to each frame as JSON; - prints it.");
    static final Option COUNT = one("--count", "N", "Take the files N at a time by name, not by their EXIF.");
    static final Option RECURSIVE = one("--recursive", "", "Enter subfolders, and mirror them in the output.");
    static final Option GROUPS = one("--groups", "FILE", "Take the brackets from the JSON of a dry run.");
    static final Option MATCH = one("--match", "", "Give all results one tone, for a time-lapse or a panorama.");
    static final Option FORMAT =
            one("--format", "jpg|png|tif", "The format of the results (default: that of each bracket's first frame).");
    static final Option FORCE = one("--force", "", "Also fuse the brackets whose results are up to date.");
    static final Option DRY_RUN = one("--dry-run", "", "Show the groups and write nothing.");
    static final Option JSON = one("--json", "", "Print JSON on standard output.");
    static final Option PORT = one("--port", "N", "Listen on this port (default: any that is free).");
    static final Option NO_BROWSER = one("--no-browser", "", "Only print the address.");
    static final Option WIDTH = one("--width", "N", "The width of the pictures (default: 1200).");
    static final Option MAX_MEGAPIXELS = one("--max-megapixels", "N", "Refuse larger frames (default: 500).");
    static final Option MAX_FRAMES = one("--max-frames", "N", "Refuse longer brackets (default: 256).");
    static final Option PLUGINS =
            many("--plugins", "DIR", "Also load the plugin jars in this folder; may be repeated.");
    static final Option THREADS = one("--threads", "N", "Use this many threads (default: one for each processor).");
    static final Option VERBOSE = one("-v --verbose", "", "Log each step, and show stack traces.");
    static final Option QUIET = one("-q --quiet", "", "Log only errors.");
    static final Option HELP = one("-h --help", "", "Show this help.");
    static final Option VERSION = one("-V --version", "", "Show the version.");

    static final List<Option> EVERYWHERE = List.of(PLUGINS, THREADS, VERBOSE, QUIET, HELP, VERSION);

    private static Option one(String names, String label, String help) {
        return new Option(names, label, help, false, null);
    }

    private static Option many(String names, String label, String help) {
        return new Option(names, label, help, true, null);
    }

    /** Returns a setting's option, or the two of a switch. */
    static List<Option> of(Setting<?> setting) {
        if (setting.label().isEmpty()) {

            return List.of(
                    new Option("--" + setting.key(), "", setting.help(), false, setting),
                    new Option("--no-" + setting.key(), "", setting.helpWhenOff(), false, setting));
        }
        String letter = setting.equals(Setting.METHOD) ? "-m " : setting.equals(Setting.PARAMETER) ? "-p " : "";
        return List.of(
                new Option(letter + "--" + setting.key(), setting.label(), setting.help(), setting.repeats(), setting));
    }

    boolean isShown() {
        return !help.isEmpty();
    }

    String longName() {
        return names.substring(names.indexOf("--"));
    }

    /** Returns the option as a message shows it, such as "-o OUT". */
    String usage() {
        return shortName() + " " + label;
    }

    String shortName() {
        return names.split(" ", -1)[0];
    }

    boolean namesPath() {
        return label.equals("OUT") || label.equals("DIR") || label.equals("FILE");
    }

    /** Returns the values that the label lists, if it lists any. */
    List<String> choices() {
        return label.contains("|") ? List.of(label.split("\\|")) : List.of();
    }

    OptionSpec.Builder specification() {
        OptionSpec.Builder option =
                OptionSpec.builder(names.split(" ")).description(help).hidden(!isShown());
        return label.isEmpty()
                ? option.type(boolean.class).arity("0")
                : option.paramLabel(label).arity("1").type(repeats ? String[].class : String.class);
    }
}
