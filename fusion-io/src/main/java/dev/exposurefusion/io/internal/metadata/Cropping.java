package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.Metadata;
import java.math.BigDecimal;
import java.util.function.UnaryOperator;
import javax.xml.namespace.QName;

/** Corrects the metadata that counts in pixels for a picture that was cut from a larger one. */
public final class Cropping {

    static final String DRONE = "http://www.dji.com/drone-dji/1.0/";

    private final int left;
    private final int top;
    private final int width;
    private final int height;

    public Cropping(int left, int top, int width, int height) {
        this.left = left;
        this.top = top;
        this.width = width;
        this.height = height;
    }

    public Metadata apply(Metadata metadata, int wholeWidth, int wholeHeight) {
        byte[] block = metadata.exif().orElse(null);
        if (block != null) {
            Exif exif = Exif.parse(block);
            Georeference.crop(exif.main, left, top);
            Position.of(exif).ifPresent(whole -> new Position(whole.x() + left, whole.y() + top).putIn(exif));
            block = exif.toBytes(Integer.MAX_VALUE);
        }
        String packet = metadata.xmp()
                .map(whole -> Xmp.edited(whole, name -> !Xmp.marksPlaces(name), this::value))
                .orElse(null);
        return metadata.withExif(block)
                .withXmp(new PhotoSphere(metadata, wholeWidth, wholeHeight).cropped(packet, left, top, width, height));
    }

    private String value(QName name, String text) {
        return switch (name.getNamespaceURI() + name.getLocalPart()) {
            case DRONE + "CalibratedOpticalCenterX" -> plus(text, -left);
            case DRONE + "CalibratedOpticalCenterY" -> plus(text, -top);
            default -> text;
        };
    }

    private static String plus(String number, int change) {
        return changed(number, value -> value.add(BigDecimal.valueOf(change)));
    }

    /** Text that is no plain number stays as it is. */
    static String changed(String number, UnaryOperator<BigDecimal> change) {
        return number.strip().matches("[-+]?[0-9]{1,9}([.][0-9]{1,20})?")
                ? change.apply(new BigDecimal(number.strip())).toPlainString()
                : number;
    }
}
