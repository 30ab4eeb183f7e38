package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.colour.Profiles;

/** The metadata to write with a picture, corrected for it. An empty array stands for none. */
public final class Labels {
    private final Exif exif;
    private final byte[] profile;
    private final String xmp;
    private final Position position;

    public Labels(Image image, ImageFormat format, boolean strip) {
        Metadata metadata = strip ? image.metadata().stripped() : image.metadata();
        byte[] given = metadata.iccProfile().orElse(new byte[0]);
        profile = Profiles.channels(given) == image.channels() ? given : new byte[0];
        xmp = metadata.xmp().orElse("");
        exif = Exif.parse(metadata.exif().orElse(new byte[0]));
        position = Position.of(exif).orElse(Position.ORIGIN);
        exif.describe(image.withMetadata(metadata), format, profile.length > 0);
    }

    public Exif exif() {
        return exif;
    }

    public Position position() {
        return position;
    }

    public byte[] profile() {
        return profile;
    }

    /** Returns the packet, unless it is longer than the limit. */
    public byte[] xmp(int limit) {
        byte[] packet = xmp.isEmpty() ? new byte[0] : Xmp.lasting(xmp);
        return packet.length <= limit ? packet : new byte[0];
    }
}
