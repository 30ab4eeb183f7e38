package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.colour.Profiles;
import java.nio.ByteOrder;
import java.util.Optional;

/** The metadata to write with a picture, corrected for it. An empty array stands for none. */
public final class OutputMetadata {
    private static final int CHROMA_POSITION = 531;
    private static final int VERSION = 0x9000;
    private static final int JPEG_COMPONENTS = 0x9101;
    private static final int FLASHPIX_VERSION = 0xA000;
    private static final int WIDTH = 0xA002;
    private static final int HEIGHT = 0xA003;
    private static final int OWNER = 0xA430;
    private static final int LENS_SERIAL_NUMBER = 0xA435;
    private static final int GPS_VERSION = 0;

    public final Exif exif;
    public final byte[] profile;
    private final String xmp;
    public final Position position;
    public final Optional<StoredSettings> settings;

    public OutputMetadata(Image image, ImageFormat format) {
        Metadata metadata = image.metadata();
        byte[] given = metadata.iccProfile().orElse(new byte[0]);
        profile = Profiles.channels(given) == image.channels() ? given : new byte[0];
        xmp = metadata.xmp().orElse("");
        settings = metadata.settings().map(StoredSettings::of);
        exif = Exif.parse(metadata.exif().orElse(new byte[0]));
        position = Position.of(exif).orElse(Position.ORIGIN);
        exif.setProcessing(metadata.processing().orElse(null));
        updateTags(image, format);
    }

    /** Returns {@link #xmp} with the settings added, which the limit does not count. */
    public byte[] xmpWithSettings(int limit) {
        return settings.isPresent() ? settings.get().addedTo(xmp(limit)) : xmp(limit);
    }

    /** Returns the source's packet, unless it is longer than the limit. */
    public byte[] xmp(int limit) {
        byte[] packet = xmp.isEmpty() ? new byte[0] : Xmp.withoutStale(xmp);
        return packet.length <= limit ? packet : new byte[0];
    }

    /** Updates the tags to describe the picture that is about to be written. */
    private void updateTags(Image image, ImageFormat format) {
        IfdTree main = exif.main;
        IfdTree photo = exif.photo;
        ByteOrder order = exif.order();
        boolean hasProfile = profile.length > 0;
        if (!hasProfile && exif.marksAdobeRgb()) {
            exif.markSrgb();
        }
        if (!photo.isEmpty()) {
            photo.put(WIDTH, TiffField.of(order, TiffField.LONG, image.width()));
            photo.put(HEIGHT, TiffField.of(order, TiffField.LONG, image.height()));
            addRequiredTags(photo, main.child(Exif.GPS), order, hasProfile);
        }
        boolean tiff = format == ImageFormat.TIFF || format == ImageFormat.RAW;
        if (format == ImageFormat.RAW) {
            // RAW converters would take the levels and the white balance in it for those of these samples.
            exif.dropMakerNote();
            // darktable needs both.
            exif.fillIn(Exif.MAKE, "Exposure Fusion");
            exif.fillIn(Exif.MODEL, "Radiance");
        }
        if (tiff) {
            photo.fields.remove(JPEG_COMPONENTS);
            photo.children.remove(Exif.INTEROPERABILITY);
        } else {
            Georeference.TAGS.forEach(main.fields::remove);
            Exif.POSITION_TAGS.forEach(main.fields::remove);
        }
        if (tiff || !main.isEmpty()) {
            main.put(Exif.ORIENTATION, TiffField.of(order, TiffField.SHORT, 1));
            main.fields.putIfAbsent(Exif.X_RESOLUTION, TiffField.of(order, TiffField.RATIONAL, 72, 1));
            main.fields.putIfAbsent(Exif.Y_RESOLUTION, TiffField.of(order, TiffField.RATIONAL, 72, 1));
            main.fields.putIfAbsent(Exif.RESOLUTION_UNIT, TiffField.of(order, TiffField.SHORT, 2));
            if (format == ImageFormat.JPEG) {
                main.put(CHROMA_POSITION, TiffField.of(order, TiffField.SHORT, 1));
            }
        }
    }

    /** The standard asks for these, and RAW files lack them. */
    private static void addRequiredTags(IfdTree photo, IfdTree gps, ByteOrder order, boolean hasProfile) {
        // Many cameras state an older version than their tags for the lens and the body need.
        boolean recentTags = photo.fields.keySet().stream().anyMatch(tag -> tag >= OWNER && tag <= LENS_SERIAL_NUMBER);
        if (photo.text(VERSION).isEmpty() || (recentTags && photo.text(VERSION).compareTo("0230") < 0)) {
            photo.put(VERSION, TiffField.of(order, TiffField.UNDEFINED, '0', '2', '3', '2'));
        }
        if (!gps.isEmpty()) {
            gps.fields.putIfAbsent(GPS_VERSION, TiffField.of(order, TiffField.BYTE, 2, 3, 0, 0));
        }
        photo.fields.putIfAbsent(FLASHPIX_VERSION, TiffField.of(order, TiffField.UNDEFINED, '0', '1', '0', '0'));
        photo.fields.putIfAbsent(JPEG_COMPONENTS, TiffField.of(order, TiffField.UNDEFINED, 1, 2, 3, 0));
        photo.fields.putIfAbsent(Exif.COLOUR_SPACE, TiffField.of(order, TiffField.SHORT, hasProfile ? 0xFFFF : 1));
    }
}
