package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.Metadata;
import java.math.BigDecimal;
import java.math.RoundingMode;
import javax.xml.namespace.QName;

/** Corrects the metadata that counts in pixels for a picture that was resized. */
public record Scaling(int fromWidth, int fromHeight, int width, int height) {
    private static final int FOCAL_PLANE_ACROSS = 0xA20E;
    private static final int FOCAL_PLANE_DOWN = 0xA20F;
    private static final int THOUSANDTHS = 1000;

    public Metadata apply(Metadata metadata) {
        byte[] block = metadata.exif().map(Exif::parse).map(this::scaled).orElse(null);
        String packet = metadata.xmp()
                .map(whole -> Xmp.edited(whole, name -> true, this::value))
                .orElse(null);
        // Once GPano states all its numbers, it can tell the scale from the picture's size.
        packet = new PhotoSphere(metadata, fromWidth, fromHeight).cropped(packet, 0, 0, fromWidth, fromHeight);
        return metadata.withExif(block)
                .withXmp(new PhotoSphere(metadata.withXmp(packet), width, height).cropped(packet, 0, 0, width, height));
    }

    private byte[] scaled(Exif exif) {
        Georeference.scale(exif.main, across(), down());
        Position.scale(exif, across(), down());
        scaleRatio(exif, FOCAL_PLANE_ACROSS, across());
        scaleRatio(exif, FOCAL_PLANE_DOWN, down());
        return exif.toBytes(Integer.MAX_VALUE);
    }

    private static void scaleRatio(Exif exif, int tag, double factor) {
        double value = factor * exif.photo.number(tag);
        if (value > 0 && value < Integer.MAX_VALUE / (double) THOUSANDTHS) {
            exif.photo.put(tag, Field.of(exif.order(), Field.RATIONAL, Math.round(THOUSANDTHS * value), THOUSANDTHS));
        }
    }

    private String value(QName name, String text) {
        return switch (name.getNamespaceURI() + name.getLocalPart()) {
            case Cropping.DRONE + "CalibratedOpticalCenterX", Cropping.DRONE + "CalibratedFocalLength" ->
                times(text, across());
            case Cropping.DRONE + "CalibratedOpticalCenterY" -> times(text, down());
            default -> text;
        };
    }

    private static String times(String number, double factor) {
        return Cropping.changed(
                number, value -> value.multiply(BigDecimal.valueOf(factor)).setScale(6, RoundingMode.HALF_EVEN));
    }

    private double across() {
        return (double) width / fromWidth;
    }

    private double down() {
        return (double) height / fromHeight;
    }
}
