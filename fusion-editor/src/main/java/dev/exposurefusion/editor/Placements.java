package dev.exposurefusion.editor;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.pipeline.Edit;
import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.pipeline.Settings;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Keeps the crop and the taken areas on what they show when a setting changes the picture that they are measured in. */
final class Placements {
    private Placements() {}

    /** {@code layout} tells how some settings lay the picture out. */
    static Settings kept(Settings before, Settings after, Function<Settings, Edit.Layout> layout) {
        Settings settings = after;
        Setting<?> take = Setting.withKey("take").orElseThrow();
        Set<Setting<?>> alignment =
                Set.of(Setting.CROP, Setting.ALIGN, Setting.REFERENCE, Setting.METHOD, Setting.DEGHOST);
        Predicate<Setting<?>> placed =
                setting -> setting.equals(take) || setting.equals(Setting.AREA) || setting.equals(Setting.ASPECT);
        boolean realigned =
                (before.isOn(Setting.CROP) || after.isOn(Setting.CROP)) && differ(before, after, alignment::contains);
        if (realigned && after.has(take) && after.texts(take).equals(before.texts(take))) {
            Area from = layout.apply(before.without(placed)).fused();
            Area to = layout.apply(after.without(placed)).fused();
            settings = after.without(take::equals);
            for (String text : after.texts(take)) {
                Optional<String> moved = moved(text, from, to);
                settings = moved.isEmpty() ? settings : settings.withText(take, moved.get(), take.key());
            }
        }
        Optional<Area> area = after.get(Setting.AREA);
        boolean corrected =
                differ(before, after, setting -> setting.topic() == Setting.Topic.GEOMETRY && !placed.test(setting));
        if ((realigned || corrected) && area.isPresent() && area.equals(before.get(Setting.AREA))) {
            Area from = layout.apply(before.without(Setting.AREA::equals)).corrected();
            Area to = layout.apply(settings.without(Setting.AREA::equals)).corrected();
            settings = settings.with(Setting.AREA, fitted(area.get(), from, to));
        }
        return settings;
    }

    private static boolean differ(Settings one, Settings other, Predicate<Setting<?>> compared) {
        return !one.without(compared.negate()).equals(other.without(compared.negate()));
    }

    /** What falls outside is cut off. A mask that is cut becomes its rectangle. */
    private static Optional<String> moved(String take, Area from, Area to) {
        String[] parts = take.split("[:,]", 6);
        int[] box = Stream.of(parts).limit(5).mapToInt(Integer::parseInt).toArray();
        int x = box[1] + from.x() - to.x();
        int y = box[2] + from.y() - to.y();
        int width = Math.min(x + box[3], to.width()) - Math.max(x, 0);
        int height = Math.min(y + box[4], to.height()) - Math.max(y, 0);
        String shape = parts.length > 5 && width == box[3] && height == box[4] ? ":" + parts[5] : "";
        return Optional.of(box[0] + ":" + Math.max(x, 0) + "," + Math.max(y, 0) + "," + width + "," + height + shape)
                .filter(text -> width > 0 && height > 0);
    }

    /** The area keeps its shape and its offset from the centre, as far as there is room. */
    private static Area fitted(Area area, Area from, Area to) {
        double scale = Math.min(1, Math.min((double) to.width() / area.width(), (double) to.height() / area.height()));
        int width = (int) Math.max(1, scale * area.width());
        int height = (int) Math.max(1, scale * area.height());
        int x = area.x() + (area.width() - width + to.width() - from.width()) / 2;
        int y = area.y() + (area.height() - height + to.height() - from.height()) / 2;
        return new Area(
                Math.max(0, Math.min(x, to.width() - width)),
                Math.max(0, Math.min(y, to.height() - height)),
                width,
                height);
    }
}
