package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.Metadata;
import java.util.Set;
import java.util.regex.Pattern;

/** Removes what tells where a picture was taken, and with whose camera. The author and the copyright stay. */
public final class PrivateData {
    /** The owner, the body's and the lens's serial numbers, and Adobe's older tags for the first two. */
    private static final Set<Integer> PHOTO_TAGS = Set.of(0xA430, 0xA431, 0xA435, 0xFDE8, 0xFDE9);

    /** Drones and phones name their coordinates in many ways, so XMP properties go by their names, in any schema. */
    private static final Pattern PROPERTY = Pattern.compile(
            "(?i:.*(gps|serial|latitude|longt?itude|altitude).*|(camera)?ownername|(camera|drone)id|lat|lon|lng)|.*(Lat|Lon|Lng|Alt|SN)");

    private PrivateData() {}

    public static Metadata removedFrom(Metadata metadata) {
        return metadata.withExif(metadata.exif()
                        .map(PrivateData::removedFrom)
                        .filter(block -> block.length > 0)
                        .orElse(null))
                .withXmp(metadata.xmp()
                        .map(packet -> Xmp.without(
                                packet,
                                name -> PROPERTY.matcher(name.getLocalPart()).matches()))
                        .orElse(null));
    }

    private static byte[] removedFrom(byte[] block) {
        Exif exif = Exif.parse(block);
        exif.main.children.remove(Exif.GPS);
        Georeference.TAGS.forEach(exif.main.fields::remove);
        exif.photo.fields.keySet().removeAll(PHOTO_TAGS);
        // Each maker hides serial numbers in its note in another way, and some encrypt them.
        exif.dropMakerNote();
        return exif.toBytes(Integer.MAX_VALUE);
    }
}
