package dev.exposurefusion.io.internal.metadata;

import com.drew.lang.SequentialByteArrayReader;
import com.drew.metadata.Metadata;
import com.drew.metadata.iptc.IptcDirectory;
import com.drew.metadata.iptc.IptcReader;
import com.drew.metadata.photoshop.PhotoshopReader;
import java.util.HashMap;
import java.util.Map;

/** The credits in an IPTC-IIM record, which older programs write in place of EXIF's. */
final class Iptc {
    private static final Map<Integer, Integer> EXIF_TAGS = Map.of(
            IptcDirectory.TAG_BY_LINE,
            Exif.ARTIST,
            IptcDirectory.TAG_COPYRIGHT_NOTICE,
            Exif.COPYRIGHT,
            IptcDirectory.TAG_CAPTION,
            Exif.DESCRIPTION);

    private Iptc() {}

    /** Returns the credits by their equivalent EXIF tags. {@code data} is a record, or Photoshop resources that hold one. */
    static Map<Integer, String> credits(byte[] data) {
        Metadata found = new Metadata();
        try {
            if (data[0] == '8') { // Each resource starts with "8BIM".
                new PhotoshopReader().extract(new SequentialByteArrayReader(data), data.length, found);
            } else {
                new IptcReader().extract(new SequentialByteArrayReader(data), found, data.length);
            }
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError damaged) {
            // Keep what was read before the damage.
        }
        Map<Integer, String> credits = new HashMap<>();
        for (IptcDirectory record : found.getDirectoriesOfType(IptcDirectory.class)) {
            EXIF_TAGS.forEach((iptc, exif) -> {
                if (record.containsTag(iptc)) {
                    credits.putIfAbsent(exif, record.getStringArray(iptc)[0]);
                }
            });
        }
        return credits;
    }
}
