package dev.exposurefusion.pipeline.internal.shared;

import static dev.exposurefusion.pipeline.internal.shared.Syntax.NAME;
import static dev.exposurefusion.pipeline.internal.shared.Syntax.SWITCH;

import java.util.List;
import java.util.Locale;

/**
 * All that decides a picture's pixels, beside its frames. A row here is a key of the saved settings, and an option of the
 * command and of the Spark job. A switch's help is that of {@code --key}, a bar, and that of {@code --no-key}.
 */
@SuppressWarnings("ImmutableEnumChecker") // A syntax is immutable.
public enum Setting {
    METHOD(Topic.METHOD, NAME, "", "The method."),
    PARAMETER(Topic.METHOD, Syntax.PARAMETER, "", "Set a parameter of the method; may be repeated."),
    REMAPPER(Topic.METHOD, NAME, "", "Add a remapper; may be repeated. 'fusion methods' lists the parts."),
    METRIC(
            Topic.METHOD,
            Syntax.METRIC,
            "",
            "Add a metric; may be repeated. Without -m, the parts given are the whole method."),
    BLENDER(Topic.METHOD, NAME, "", "Blend with this blender."),
    PYRAMID(Topic.METHOD, NAME, "", "Blend over this pyramid."),
    FINISHER(Topic.METHOD, NAME, "", "Add a finisher, such as stretch; may be repeated."),
    PRECEDED_BY(Topic.VERB, NAME, "", "A remapper that runs before the method, as in tone mapping."),
    STACK(Topic.VERB, SWITCH, "false", "The frames are a focus stack, whatever the method.|"),
    ALIGN(
            Topic.SAMPLES,
            SWITCH,
            "true",
            "|Take the frames as they are: neither align nor, unless asked, deghost them."),
    DEGHOST(
            Topic.MOVEMENT,
            SWITCH,
            "",
            "Follow parallax and show moving things once (default: if the method asks).|Leave moving things alone, as for silky water.",
            "a bracket of several frames"),
    TAKE(
            Topic.MOVEMENT,
            Syntax.TAKE,
            "",
            "Show what this frame, counted from 1, has in this area of the result; may be repeated.",
            "a bracket of several frames"),
    WRAP(
            Topic.CIRCLE,
            Syntax.WRAP,
            "",
            "The left and right edges meet (default: where GPano says that they do).|They do not, whatever GPano says."),
    CROP(
            Topic.BRACKET,
            SWITCH,
            "false",
            "Keep only the area that all aligned frames cover.|",
            "frames that are aligned"),
    REFERENCE(
            Topic.BRACKET,
            Syntax.integer(1, Integer.MAX_VALUE),
            "",
            "The frame, counted from 1, that gives geometry, moving things and metadata (default: the one that holds them best)."),
    WHITE_LEVEL(
            Topic.SAMPLES,
            Syntax.positive(),
            "",
            "The sample value that means white, such as 4095 for 12 bits stored in 16."),
    SIZE(
            Topic.SAMPLES,
            Syntax.integer(1, Integer.MAX_VALUE),
            "",
            "The longer side of the result, in pixels; it is never enlarged."),
    SRGB(Topic.PICTURE, SWITCH, "false", "Convert the result to sRGB, for the web.|", "pictures, not radiance"),
    DEPTH(
            Topic.PICTURE,
            Syntax.oneOf("8", "16", "32"),
            "",
            "Bits a sample (default: the deepest input that the format can hold).",
            "pictures, not radiance"),
    QUALITY(Topic.PICTURE, Syntax.integer(1, 100), "95", "JPEG quality, 1 to 100 (default: 95).", "JPEG output"),
    SUBSAMPLE(
            Topic.PICTURE,
            SWITCH,
            "false",
            "Store a JPEG's colour at half the size (4:2:0), for a smaller file.|",
            "JPEG output"),
    HDR(
            Topic.GAIN_MAP,
            SWITCH,
            "false",
            "Add a gain map to the JPEG, so that HDR screens show its highlights.|",
            "JPEG output"),
    HEADROOM(
            Topic.GAIN_MAP,
            Syntax.number("STOPS", 0.1, 10),
            "3",
            "How far above white the gain map reaches (default: 3).",
            "gain maps"),
    STOPS(
            Topic.EXPOSURES,
            Syntax.STOPS,
            "",
            "Each frame's exposure in stops, such as -2,0,2 (default: from EXIF).",
            "radiance maps and gain maps");

    /** Which verbs a setting is offered with. */
    public enum Topic {
        /** The verb itself sets it. */
        VERB,
        METHOD,
        SAMPLES,
        MOVEMENT,
        CIRCLE,
        BRACKET,
        PICTURE,
        GAIN_MAP,
        EXPOSURES
    }

    private final Topic topic;
    private final Syntax syntax;
    private final String neutral;
    private final String help;
    private final String use;

    Setting(Topic topic, Syntax syntax, String neutral, String help) {
        this(topic, syntax, neutral, help, "");
    }

    /** {@code neutral} is the value that is as good as none, and {@code use} all that the setting has an effect on. */
    Setting(Topic topic, Syntax syntax, String neutral, String help, String use) {
        this.topic = topic;
        this.syntax = syntax;
        this.neutral = neutral;
        this.help = help;
        this.use = use;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Topic topic() {
        return topic;
    }

    public String label() {
        return syntax.label();
    }

    public String help() {
        return help;
    }

    public String use() {
        return use;
    }

    public boolean repeats() {
        return List.of(PARAMETER, REMAPPER, METRIC, FINISHER, PRECEDED_BY, TAKE).contains(this);
    }

    String neutral() {
        return neutral;
    }

    /** Checks a value, and returns the one way to write it. {@code name} is what an error calls this setting. */
    String read(String text, String name) {
        return syntax.read(text, name);
    }
}
