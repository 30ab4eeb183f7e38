package dev.exposurefusion.io.internal.metadata;

import com.drew.lang.SequentialByteArrayReader;
import com.drew.metadata.Metadata;
import com.drew.metadata.iptc.IptcDirectory;
import com.drew.metadata.iptc.IptcReader;
import com.drew.metadata.photoshop.PhotoshopReader;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The credits in an IPTC-IIM record, which older programs write in place of EXIF's. */
final class Iptc {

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
            copy(record.getStringArray(IptcDirectory.TAG_BY_LINE), Exif.ARTIST, credits);
            copy(record.getStringArray(IptcDirectory.TAG_COPYRIGHT_NOTICE), Exif.COPYRIGHT, credits);
            copy(record.getStringArray(IptcDirectory.TAG_CAPTION), Exif.DESCRIPTION, credits);
        }
        return credits;
    }

    private static void copy(String @Nullable [] values, int tag, Map<Integer, String> credits) {
        if (values != null) {
            credits.putIfAbsent(tag, values[0]);
        }
    }
}
