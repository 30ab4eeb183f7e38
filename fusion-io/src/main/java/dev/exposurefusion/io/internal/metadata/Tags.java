package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.io.internal.colour.AdobeRgb;
import dev.exposurefusion.io.internal.colour.Profiles;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The metadata that a decoder comes across. Of each kind, the first counts. */
public final class Tags {
    private final Map<Integer, String> texts = new HashMap<>();
    private @Nullable Exif exif;
    private byte[] profile = new byte[0];
    private String xmp = "";

    public void addExif(byte[] block) {
        addExif(Exif.parse(block));
    }

    public void addExif(Exif found) {
        if (exif == null) {
            exif = found;
        }
    }

    public void addProfile(byte[] found) {
        if (profile.length == 0) {
            profile = found;
        }
    }

    public void addXmp(byte[] packet) {
        if (xmp.isEmpty()) {
            xmp = new String(packet, StandardCharsets.UTF_8).trim();
        }
    }

    public void addIptc(byte[] record) {
        texts.putAll(Iptc.credits(record));
    }

    /** Adds text from elsewhere in the file, to stand in for an EXIF tag if that is missing. */
    public void addText(int tag, String text) {
        texts.putIfAbsent(tag, text);
    }

    public Exif exif() {
        return exif == null ? Exif.none() : exif;
    }

    /** Returns the embedded profile if it is for this many channels. */
    public byte @Nullable [] profileFor(int channels) {
        return Profiles.channels(profile) == channels ? profile : null;
    }

    public Metadata toMetadata(int channels) {
        Exif all = exif();
        for (Map.Entry<Integer, String> text : texts.entrySet()) {
            all.fillIn(text.getKey(), text.getValue());
        }
        byte[] colours = profileFor(channels);
        // Any profile for colour outranks the mark, also one for CMYK.
        if (channels == 3 && Profiles.channels(profile) < 3 && all.marksAdobeRgb()) {
            colours = AdobeRgb.profile();
        }
        byte[] block = all.toBytes(Integer.MAX_VALUE);
        return Metadata.none()
                .withIccProfile(colours)
                .withExif(block.length == 0 ? null : block)
                .withXmp(xmp.isEmpty() ? null : xmp)
                .withProcessing(all.processing().orElse(null));
    }
}
