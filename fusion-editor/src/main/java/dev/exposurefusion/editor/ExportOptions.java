package dev.exposurefusion.editor;

import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.pipeline.Settings;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The format, and the settings that decide only the file. All brackets share them, and no preview sees them. */
record ExportOptions(ImageFormat format, Settings settings) {
    static final List<ImageFormat> FORMATS = List.of(ImageFormat.JPEG, ImageFormat.PNG, ImageFormat.TIFF);

    ExportOptions {
        settings = settings.without(setting -> !isExportSetting(setting) || setting.equals(Setting.FORMAT));
        if (format == ImageFormat.PNG && settings.all(Setting.DEPTH).contains(SampleType.FLOAT32)) {
            settings = settings.with(Setting.DEPTH, SampleType.UINT16);
        }
    }

    /** {@code usual} is the format unless the settings name one. */
    static ExportOptions of(Settings settings, ImageFormat usual) {
        return new ExportOptions(settings.get(Setting.FORMAT).orElse(usual), settings);
    }

    static boolean isExportSetting(Setting<?> setting) {
        return Set.of(Setting.SIZE, Setting.FORMAT, Setting.ALSO).contains(setting)
                || setting.topic() == Setting.Topic.METADATA
                || setting.topic() == Setting.Topic.PICTURE
                || setting.topic() == Setting.Topic.GAIN_MAP;
    }

    /** Adds to a bracket's settings those that have an effect on this format. */
    Settings addedTo(Settings edited) {
        boolean jpeg = format == ImageFormat.JPEG;
        Set<Setting<?>> unused = new HashSet<>(
                jpeg ? Set.of() : Set.of(Setting.QUALITY, Setting.SUBSAMPLE, Setting.MAX_BYTES, Setting.HDR));
        if (!jpeg || !settings.isOn(Setting.HDR)) {
            unused.add(Setting.HEADROOM);
        }
        if (jpeg) {
            unused.add(Setting.DEPTH);
        }
        return edited.overriddenBy(settings.without(unused::contains));
    }
}
