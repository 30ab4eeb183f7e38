package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.Metadata;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.xml.namespace.QName;

/** Removes the location, serial numbers and the camera owner's name. The author and the copyright stay. */
public final class PrivateData {
    /** The owner, the body's and the lens's serial numbers, and Adobe's older tags for the first two. */
    private static final Set<Integer> PHOTO_TAGS = Set.of(0xA430, 0xA431, 0xA435, 0xFDE8, 0xFDE9);

    /** Drones and phones store coordinates under many names, so XMP properties are matched by name in any schema. */
    private static final Pattern PROPERTY = Pattern.compile(
            "(?i:.*(gps|serial|coordinate|latitude|longt?itude|altitude|easting|northing|makernote).*|(camera)?ownername|(camera|drone)id|lat|lon|lng)|.*(Lat|Lon|Lng|Alt|SN)");

    /** Geotagging programs also write the position as keywords, such as {@code geo:lat=48.2}. */
    private static final Pattern GEOTAG = Pattern.compile("<((?:[^<>:\\s]+:)?li)\\b[^<>]*>\\s*(?i:geo:)[^<]*</\\1>");

    private PrivateData() {}

    public static Metadata removedFrom(Metadata metadata) {
        Predicate<QName> isPrivate =
                name -> PROPERTY.matcher(name.getLocalPart()).matches();
        String xmp = metadata.xmp()
                .map(packet -> Xmp.without(packet, isPrivate))
                .map(packet -> GEOTAG.matcher(packet).replaceAll(""))
                .orElse(null);
        return Exif.edited(metadata, PrivateData::remove).withXmp(xmp);
    }

    private static void remove(Exif exif) {
        exif.main.children.remove(Exif.GPS);
        Georeference.TAGS.forEach(exif.main.fields::remove);
        exif.photo.fields.keySet().removeAll(PHOTO_TAGS);
        // Each maker hides serial numbers in its note in another way, and some encrypt them.
        exif.dropMakerNote();
    }
}
