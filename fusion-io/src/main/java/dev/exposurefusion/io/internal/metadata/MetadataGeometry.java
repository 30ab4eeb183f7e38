package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/** Corrects the metadata that is measured in pixels, after a picture was cropped, resized or warped. */
public final class MetadataGeometry {
    private static final String DRONE = "http://www.dji.com/drone-dji/1.0/";
    static final int FOCAL_PLANE_ACROSS = 0xA20E;
    private static final int FOCAL_PLANE_DOWN = 0xA20F;

    private MetadataGeometry() {}

    public static Metadata cropped(Image whole, int left, int top, int width, int height) {
        Metadata metadata = Exif.edited(whole.metadata(), exif -> {
            Georeference.crop(exif.main, left, top);
            Position.of(exif).ifPresent(old -> new Position(old.x() + left, old.y() + top).putIn(exif));
        });
        Map<String, Integer> shifts = Map.of("CalibratedOpticalCenterX", left, "CalibratedOpticalCenterY", top);
        String packet = droneValuesChanged(metadata, name -> !Xmp.marksRegions(name), shifts, BigDecimal::subtract);
        PhotoSphere sphere = new PhotoSphere(metadata, whole.width(), whole.height());
        return metadata.withXmp(sphere.cropped(packet, left, top, width, height));
    }

    public static Metadata resized(Image picture, int fromWidth, int fromHeight) {
        double x = (double) picture.width() / fromWidth;
        double y = (double) picture.height() / fromHeight;
        Metadata metadata = Exif.edited(picture.metadata(), exif -> {
            Georeference.scale(exif.main, x, y);
            Position.scale(exif, x, y);
            scaleRatio(exif, FOCAL_PLANE_ACROSS, x);
            scaleRatio(exif, FOCAL_PLANE_DOWN, y);
        });
        Map<String, Double> factors =
                Map.of("CalibratedOpticalCenterX", x, "CalibratedOpticalCenterY", y, "CalibratedFocalLength", x);
        String packet = droneValuesChanged(
                metadata, name -> true, factors, (a, b) -> a.multiply(b).setScale(6, RoundingMode.HALF_EVEN));
        // First state all GPano values at the old size. The second pass then derives the scale from the new size.
        packet = new PhotoSphere(metadata, fromWidth, fromHeight).cropped(packet, 0, 0, fromWidth, fromHeight);
        PhotoSphere sphere = new PhotoSphere(metadata.withXmp(packet), picture.width(), picture.height());
        return metadata.withXmp(sphere.cropped(packet, 0, 0, picture.width(), picture.height()));
    }

    public static Metadata warped(Metadata metadata) {
        Predicate<QName> locates = name -> Xmp.marksRegions(name)
                || name.getNamespaceURI().equals(PhotoSphere.SCHEMA)
                || (name.getNamespaceURI().equals(DRONE) && name.getLocalPart().matches("Calibrated.*|Dewarp.*"));
        return Exif.edited(metadata, exif -> exif.main.fields.keySet().removeAll(Georeference.TAGS))
                .withXmp(metadata.xmp()
                        .map(packet -> Xmp.filtered(packet, locates.negate()))
                        .orElse(null));
    }

    private static void scaleRatio(Exif exif, int tag, double factor) {
        double thousandths = 1000 * (factor * exif.photo.number(tag));
        if (thousandths > 0 && thousandths < Integer.MAX_VALUE) {
            exif.photo.put(tag, TiffField.of(exif.order(), TiffField.RATIONAL, Math.round(thousandths), 1000));
        }
    }

    /** Combines each of DJI's properties with the operand of its name. A value that is not a plain number stays as it is. */
    private static @Nullable String droneValuesChanged(
            Metadata metadata,
            Predicate<QName> keeps,
            Map<String, ? extends Number> operands,
            BinaryOperator<BigDecimal> change) {
        BiFunction<QName, String, String> values = (name, text) -> {
            Number operand = name.getNamespaceURI().equals(DRONE) ? operands.get(name.getLocalPart()) : null;
            return operand != null && text.strip().matches("[-+]?[0-9]{1,9}([.][0-9]{1,20})?")
                    ? change.apply(new BigDecimal(text.strip()), new BigDecimal(operand.toString()))
                            .toPlainString()
                    : text;
        };
        return metadata.xmp().map(packet -> Xmp.edited(packet, keeps, values)).orElse(null);
    }
}
