package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.internal.shared.Take;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.WriteOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One thing that decides a result, apart from its frames. Each is a key of the saved {@link Settings}, and an option of the
 * command and of the Spark job.
 *
 * @param <T> the type of its values
 */
public final class Setting<T> {
    private static final List<Setting<?>> ALL = new ArrayList<>();
    private static final String SEVERAL_FRAMES = "a bracket of several frames";
    private static final String PICTURES = "pictures, not radiance";
    private static final String JPEG = "JPEG output";

    /** The method's name. */
    public static final Setting<String> METHOD = new Setting<>("method", Topic.METHOD, Syntax.NAME, "The method.");

    /** The name and value of one of the method's parameters. */
    public static final Setting<Map.Entry<String, String>> PARAMETER = new Setting<>(
                    "parameter", Topic.METHOD, Syntax.PARAMETER, "Set a parameter of the method; may be repeated.")
            .repeating();

    /** A remapper that is added to the method. */
    public static final Setting<String> REMAPPER = new Setting<>(
                    "remapper",
                    Topic.METHOD,
                    Syntax.NAME,
                    "Add a remapper; may be repeated. 'fusion methods' lists the parts.")
            .repeating();

    /** The name and exponent of a metric that is added to the method. */
    public static final Setting<Map.Entry<String, Double>> METRIC = new Setting<>(
                    "metric",
                    Topic.METHOD,
                    Syntax.METRIC,
                    "Add a metric; may be repeated. Without -m, the parts given are the whole method.")
            .repeating();

    /** The blender. */
    public static final Setting<String> BLENDER =
            new Setting<>("blender", Topic.METHOD, Syntax.NAME, "Blend with this blender.");

    /** The pyramid. */
    public static final Setting<String> PYRAMID =
            new Setting<>("pyramid", Topic.METHOD, Syntax.NAME, "Blend over this pyramid.");

    /** A finisher that is added to the method. */
    public static final Setting<String> FINISHER = new Setting<>(
                    "finisher", Topic.METHOD, Syntax.NAME, "Add a finisher, such as stretch; may be repeated.")
            .repeating();

    /** A remapper that runs before the method, as in tone mapping. */
    public static final Setting<String> PRECEDED_BY =
            new Setting<>("preceded-by", Topic.NO_OPTION, Syntax.NAME, "").repeating();

    /** Whether the frames are a focus stack, whatever the method. */
    public static final Setting<Boolean> STACK = off("stack", Topic.NO_OPTION, "");

    /** Whether the frames are aligned. */
    public static final Setting<Boolean> ALIGN = new Setting<>("align", Topic.SAMPLES, Syntax.SWITCH, "")
            .byDefault(true)
            .whenOff("Take the frames as they are: neither align nor, unless asked, deghost them.");

    /** Whether moving things are shown only once. */
    public static final Setting<Boolean> DEGHOST = new Setting<>(
                    "deghost",
                    Topic.MOVEMENT,
                    Syntax.SWITCH,
                    "Follow parallax and show moving things once (default: if the method asks).")
            .whenOff("Leave moving things alone, as for silky water.")
            .onlyFor(SEVERAL_FRAMES);

    static final Setting<Take> TAKE = new Setting<>(
                    "take",
                    Topic.MOVEMENT,
                    Syntax.TAKE,
                    "Show what this frame, counted from 1, has in this area of the result; may be repeated.")
            .repeating()
            .ofParticularFrames()
            .onlyFor(SEVERAL_FRAMES);

    static final Setting<WrapChoice> WRAP = new Setting<>(
                    "wrap",
                    Topic.CIRCLE,
                    Syntax.WRAP,
                    "The left and right edges meet (default: where GPano says that they do).")
            .whenOff("They do not, whatever GPano says.");

    /** Whether only the area that all aligned frames cover is kept. */
    public static final Setting<Boolean> CROP = off(
                    "crop", Topic.BRACKET, "Keep only the area that all aligned frames cover.")
            .onlyFor("frames that are aligned");

    /** The reference frame, counted from 1 as on the command line. */
    public static final Setting<Integer> REFERENCE = new Setting<>(
                    "reference",
                    Topic.BRACKET,
                    Syntax.POSITIVE_INTEGER,
                    "The frame, counted from 1, that gives geometry, moving things and metadata (default: the one that holds them best).")
            .ofParticularFrames();

    /** The sample value that means white. */
    public static final Setting<Double> WHITE_LEVEL = new Setting<>(
                    "white-level",
                    Topic.SAMPLES,
                    Syntax.POSITIVE_NUMBER,
                    "The sample value that means white, such as 4095 for 12 bits stored in 16.")
            .ofParticularFrames();

    /** Whether the lens's distortion, colour fringes and vignetting are corrected. */
    public static final Setting<Boolean> LENS =
            off("lens", Topic.GEOMETRY, "Correct distortion, colour fringes and vignetting from the Lensfun database.");

    /** Whether vertical lines are made vertical. */
    public static final Setting<Boolean> UPRIGHT = off("upright", Topic.GEOMETRY, "Make vertical lines vertical.");

    /** The degrees by which the picture is turned clockwise. */
    public static final Setting<Double> ROTATE = new Setting<>(
                    "rotate", Topic.GEOMETRY, Syntax.number("DEGREES", -360, 360), "Turn the picture clockwise.")
            .byDefault(0.0)
            .ofParticularFrames();

    /** The degrees by which the camera pointed up. */
    public static final Setting<Double> PITCH = new Setting<>(
                    "pitch",
                    Topic.GEOMETRY,
                    Syntax.number("DEGREES", -30, 30),
                    "Correct the perspective of a camera that pointed up by this much.")
            .byDefault(0.0)
            .ofParticularFrames();

    /** The degrees by which the camera pointed to the right. */
    public static final Setting<Double> YAW = new Setting<>(
                    "yaw",
                    Topic.GEOMETRY,
                    Syntax.number("DEGREES", -30, 30),
                    "Correct the perspective of a camera that pointed right by this much.")
            .byDefault(0.0)
            .ofParticularFrames();

    /** The part of the corrected, full-size picture that is kept. */
    public static final Setting<Area> AREA = new Setting<>(
                    "area",
                    Topic.GEOMETRY,
                    Syntax.AREA,
                    "Keep this part, in pixels of the corrected full-size picture.")
            .ofParticularFrames()
            .perOutput();

    /** The width and the height of the shape that the picture is cropped to. */
    public static final Setting<List<Double>> ASPECT = new Setting<>(
                    "aspect", Topic.GEOMETRY, Syntax.ASPECT, "Keep the largest centred part of this shape.")
            .perOutput();

    /** The result's longer side, in pixels. */
    public static final Setting<Integer> SIZE = new Setting<>(
                    "size",
                    Topic.SAMPLES,
                    Syntax.POSITIVE_INTEGER,
                    "The longer side of the result, in pixels; it is never enlarged.")
            .perOutput();

    /** The amount of sharpening at the result's size. */
    public static final Setting<Double> SHARPEN = new Setting<>(
                    "sharpen",
                    Topic.PICTURE,
                    Syntax.number("AMOUNT", 0, 2),
                    "Sharpen at the result's size, from 0 to 2.")
            .byDefault(0.0)
            .onlyFor(PICTURES);

    /** Whether the result is converted to sRGB. */
    public static final Setting<Boolean> SRGB = off("srgb", Topic.PICTURE, "Convert the result to sRGB, for the web.")
            .onlyFor(PICTURES);

    /** The result's sample type. A format that cannot hold it gets its own deepest. */
    public static final Setting<SampleType> DEPTH = new Setting<>(
                    "depth",
                    Topic.PICTURE,
                    Syntax.DEPTH,
                    "Bits a sample (default: the deepest input that the format can hold).")
            .onlyFor(PICTURES);

    /** The JPEG quality. */
    public static final Setting<Integer> QUALITY = new Setting<>(
                    "quality", Topic.PICTURE, Syntax.integer(1, 100), "JPEG quality, 1 to 100 (default: 95).")
            .byDefault(WriteOptions.defaults().quality())
            .onlyFor(JPEG);

    /** Whether a JPEG's colour is stored at half the size. */
    public static final Setting<Boolean> SUBSAMPLE = off(
                    "subsample", Topic.PICTURE, "Store a JPEG's colour at half the size (4:2:0), for a smaller file.")
            .onlyFor(JPEG);

    /** The greatest length of a JPEG file. */
    public static final Setting<Long> MAX_BYTES = new Setting<>(
                    "max-bytes",
                    Topic.PICTURE,
                    Syntax.BYTES,
                    "Lower the JPEG quality until the file fits, as in 500k or 2M.")
            .onlyFor(JPEG);

    /** The format of a result whose file's name is not given, as in a batch. */
    public static final Setting<ImageFormat> FORMAT =
            new Setting<>("format", Topic.NO_OPTION, Syntax.FORMAT, "").perOutput();

    /** Whether a JPEG gets a gain map. */
    public static final Setting<Boolean> HDR = off(
                    "hdr", Topic.GAIN_MAP, "Add a gain map to the JPEG, so that HDR screens show its highlights.")
            .onlyFor(JPEG)
            .perOutput();

    /** How many stops above white the gain map reaches. */
    public static final Setting<Double> HEADROOM = new Setting<>(
                    "headroom",
                    Topic.GAIN_MAP,
                    Syntax.number("STOPS", 0.1, 10),
                    "How far above white the gain map reaches (default: 3).")
            .byDefault(3.0)
            .onlyFor("gain maps");

    /** Each frame's exposure, in stops. */
    public static final Setting<List<Double>> STOPS = new Setting<>(
                    "stops",
                    Topic.EXPOSURES,
                    Syntax.STOPS,
                    "Each frame's exposure in stops, such as -2,0,2 (default: from EXIF).")
            .ofParticularFrames()
            .onlyFor("radiance maps and gain maps");

    /** Whether all metadata but the colour profile is left out. */
    public static final Setting<Boolean> STRIP =
            off("strip", Topic.METADATA, "Leave out all metadata but the colour profile.");

    /** Whether the GPS position, serial numbers and the camera owner's name are left out. */
    public static final Setting<Boolean> PRIVATE =
            off("private", Topic.METADATA, "Leave out the GPS position, serial numbers and the camera owner's name.");

    /** A preset, as {@code Preset.toString()} gives it. A pipeline takes its values for the settings that have none. */
    static final Setting<String> PRESET = new Setting<>("preset", Topic.NO_OPTION, Syntax.NAME, "");

    /** A further output of the same picture, as {@code Preset.toString()} gives it. */
    public static final Setting<String> ALSO =
            new Setting<>("also", Topic.NO_OPTION, Syntax.NAME, "").repeating().perOutput();

    /** The fingerprint of a bracket that the settings were saved for. */
    static final Setting<String> FRAMES = new Setting<>("frames", Topic.NO_OPTION, Syntax.NAME, "").repeating();

    /** A group of settings. Each command offers the groups that apply to it. */
    public enum Topic {
        /** Settings that no option gives. */
        NO_OPTION,
        /** The method, its parts and its parameters. */
        METHOD,
        /** Settings for any input. */
        SAMPLES,
        /** Moving things. */
        MOVEMENT,
        /** Panoramas. */
        CIRCLE,
        /** Settings for several frames. */
        BRACKET,
        /** Lens correction, perspective and crops. */
        GEOMETRY,
        /** How a picture is stored. */
        PICTURE,
        /** Gain maps. */
        GAIN_MAP,
        /** The frames' exposures. */
        EXPOSURES,
        /** What metadata is kept. */
        METADATA
    }

    /** Its place in the saved text. */
    final int order = ALL.size();

    final Syntax<T> syntax;
    private final String key;
    private final Topic topic;
    private final String help;

    // These are set only while the constants above are declared.
    private String helpWhenOff = "";
    private String appliesTo = "";
    private boolean repeats;
    private boolean perOutput;
    private boolean ofParticularFrames;
    private @Nullable T defaultValue;

    private Setting(String key, Topic topic, Syntax<T> syntax, String help) {
        this.key = key;
        this.topic = topic;
        this.syntax = syntax;
        this.help = help;
        ALL.add(this);
    }

    /** Returns all settings, in the order in which they are saved. */
    public static List<Setting<?>> all() {
        return Collections.unmodifiableList(ALL);
    }

    /** Returns the setting with this key, if there is one. */
    public static Optional<Setting<?>> withKey(String key) {
        return ALL.stream().filter(setting -> setting.key.equals(key)).findFirst();
    }

    /** Returns its key in saved settings, which is also the name of its option. */
    public String key() {
        return key;
    }

    /** Returns its group. */
    public Topic topic() {
        return topic;
    }

    /** Returns what help calls its value, such as {@code N}. For a switch it is empty. */
    public String label() {
        return syntax.label();
    }

    /** Returns the help of its option. It is empty for a switch that is on by default. */
    public String help() {
        return help;
    }

    /** Returns the help of a switch's {@code --no-} option. It is empty for a switch that is off by default. */
    public String helpWhenOff() {
        return helpWhenOff;
    }

    /** Tells whether it may have several values. */
    public boolean repeats() {
        return repeats;
    }

    /** Tells whether its value suits only one bracket, as the number of the reference frame does. */
    public boolean belongsToFrames() {
        return ofParticularFrames;
    }

    /** Tells whether it names the method, one of its parts or one of its parameters. */
    public boolean describesMethod() {
        return topic == Topic.METHOD || equals(PRECEDED_BY);
    }

    /** Returns the key. */
    @Override
    public String toString() {
        return key;
    }

    /** Tells whether the outputs of one job may differ in it. */
    boolean isPerOutput() {
        return perOutput || topic == Topic.PICTURE || topic == Topic.METADATA;
    }

    Optional<T> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    /** Returns the kind of job that it has an effect on, or nothing if it has one on all. */
    String appliesTo() {
        return appliesTo;
    }

    private static Setting<Boolean> off(String key, Topic topic, String help) {
        return new Setting<>(key, topic, Syntax.SWITCH, help).byDefault(false);
    }

    private Setting<T> byDefault(T value) {
        defaultValue = value;
        return this;
    }

    private Setting<T> whenOff(String text) {
        helpWhenOff = text;
        return this;
    }

    private Setting<T> onlyFor(String jobs) {
        appliesTo = jobs;
        return this;
    }

    private Setting<T> perOutput() {
        perOutput = true;
        return this;
    }

    private Setting<T> repeating() {
        repeats = true;
        return this;
    }

    private Setting<T> ofParticularFrames() {
        ofParticularFrames = true;
        return this;
    }
}
