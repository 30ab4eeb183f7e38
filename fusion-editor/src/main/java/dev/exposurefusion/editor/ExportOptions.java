package dev.exposurefusion.editor;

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
        settings = settings.without(setting -> !isExportSetting(setting));
    }

    static boolean isExportSetting(Setting<?> setting) {
        return setting.equals(Setting.SIZE)
                || setting.topic() == Setting.Topic.METADATA
                || setting.topic() == Setting.Topic.PICTURE
                || setting.topic() == Setting.Topic.GAIN_MAP;
    }

    /** Adds to a bracket's settings those that have an effect on this format. */
    Settings addedTo(Settings edited) {
        boolean jpeg = format == ImageFormat.JPEG;
        boolean depthFits = settings.get(Setting.DEPTH)
                .filter(format.writableDepths()::contains)
                .isPresent();
        Set<Setting<?>> unused =
                new HashSet<>(jpeg ? Set.of() : Set.of(Setting.QUALITY, Setting.SUBSAMPLE, Setting.HDR));
        if (!jpeg || !settings.isOn(Setting.HDR)) {
            unused.add(Setting.HEADROOM);
        }
        if (jpeg || !depthFits) {
            unused.add(Setting.DEPTH);
        }
        return edited.overriddenBy(settings.without(unused::contains));
    }
}
