package dev.exposurefusion.editor;

import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.pipeline.internal.shared.Choices;
import dev.exposurefusion.pipeline.internal.shared.Setting;
import java.util.List;

/** The format, and the settings that decide only the file. All brackets share them, and no preview sees them. */
record ExportOptions(ImageFormat format, Choices settings) {
    static final List<ImageFormat> FORMATS = List.of(ImageFormat.JPEG, ImageFormat.PNG, ImageFormat.TIFF);

    ExportOptions {
        settings = settings.without(setting -> !holds(setting));
    }

    static boolean holds(Setting setting) {
        return setting == Setting.SIZE
                || setting.topic() == Setting.Topic.PICTURE
                || setting.topic() == Setting.Topic.GAIN_MAP;
    }

    /** Adds to a bracket's settings those that have an effect on this format. */
    Choices addedTo(Choices edited) {
        boolean jpeg = format == ImageFormat.JPEG;
        boolean depthFits =
                settings.depth().filter(format.writableDepths()::contains).isPresent();
        return edited.overriddenBy(settings.without(setting -> switch (setting) {
            case QUALITY, SUBSAMPLE, HDR -> !jpeg;
            case HEADROOM -> !jpeg || !settings.isOn(Setting.HDR);
            case DEPTH -> jpeg || !depthFits;
            default -> false;
        }));
    }
}
