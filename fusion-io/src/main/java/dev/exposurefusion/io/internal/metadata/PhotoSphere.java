package dev.exposurefusion.io.internal.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.exposurefusion.api.Metadata;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/** A picture's position on the sphere, from the GPano properties of its XMP. */
public final class PhotoSphere {
    static final String SCHEMA = "http://ns.google.com/photos/1.0/panorama/";

    private static final String FULL_WIDTH = "FullPanoWidthPixels";
    private static final String FULL_HEIGHT = "FullPanoHeightPixels";
    private static final String WIDTH = "CroppedAreaImageWidthPixels";
    private static final String HEIGHT = "CroppedAreaImageHeightPixels";
    private static final String LEFT = "CroppedAreaLeftPixels";
    private static final String TOP = "CroppedAreaTopPixels";

    /** The tolerance of the aspect ratio, since scaling rounds each side. */
    private static final double SAME_SHAPE = 0.005;

    private final Map<String, String> values = new LinkedHashMap<>();
    private final int width;
    private final int height;

    /** Takes the picture's actual size, since an editor may have scaled it without updating GPano. */
    public PhotoSphere(Metadata metadata, int width, int height) {
        this.width = width;
        this.height = height;
        metadata.xmp()
                .filter(packet -> packet.contains(SCHEMA))
                .ifPresent(packet -> Xmp.edited(packet, PhotoSphere::isGPano, (name, text) -> {
                    values.put(name.getLocalPart(), text.strip());
                    return text;
                }));
    }

    public boolean isFullCircle() {
        if (number(WIDTH, 0) > 0 && number(FULL_WIDTH, 0) > 0) {
            return number(WIDTH, 0) >= number(FULL_WIDTH, 0)
                    && hasShape(number(WIDTH, 0) / number(HEIGHT, number(WIDTH, 0) * height / width));
        }
        return number(FULL_WIDTH, 0) == width
                || ("equirectangular".equalsIgnoreCase(values.get("ProjectionType")) && hasShape(2));
    }

    /** Tells whether it would reach both poles, if it were a full circle. */
    public boolean reachesPoles() {
        return hasShape(2)
                && values.getOrDefault("ProjectionType", "equirectangular").equalsIgnoreCase("equirectangular");
    }

    /** Returns the packet for a part of the picture. Readers need all six numbers, so those that were implied are stated. */
    @Nullable
    String cropped(@Nullable String packet, int left, int top, int columns, int rows) {
        if (packet == null || values.isEmpty()) {
            return packet;
        }
        boolean placed = number(FULL_WIDTH, 0) > 0 || isFullCircle();
        double fullWidth = number(FULL_WIDTH, width);
        double fullHeight = number(FULL_HEIGHT, fullWidth / 2);
        double scale = placed ? width / number(WIDTH, isFullCircle() ? fullWidth : width) : 1;
        Map<String, Long> area = new TreeMap<>(Map.of(WIDTH, (long) columns, HEIGHT, (long) rows));
        area.put(FULL_WIDTH, Math.round(fullWidth * scale));
        area.put(FULL_HEIGHT, Math.round(fullHeight * scale));
        area.put(LEFT, left + Math.round(scale * number(LEFT, 0)));
        area.put(TOP, top + Math.round(scale * number(TOP, Math.max(0, fullHeight - height / scale) / 2)));
        String moved = Xmp.edited(packet, name -> true, (name, text) -> {
            Long value = isGPano(name) ? area.get(name.getLocalPart()) : null;
            return value == null ? text : value.toString();
        });
        area.keySet().removeAll(values.keySet());
        if (moved == null || !placed || area.isEmpty()) {
            return moved;
        }
        StringBuilder missing = new StringBuilder("xmlns:GPano=\"" + SCHEMA + "\"");
        area.forEach((name, value) -> missing.append(" GPano:" + name + "=\"" + value + "\""));
        return new String(Xmp.withDescription(moved.getBytes(UTF_8), missing.toString(), ""), UTF_8);
    }

    private static boolean isGPano(QName name) {
        return name.getNamespaceURI().equals(SCHEMA);
    }

    private boolean hasShape(double ratio) {
        return Math.abs(width / ratio - height) <= Math.max(1, SAME_SHAPE * height);
    }

    private double number(String name, double otherwise) {
        String text = values.getOrDefault(name, "");
        return text.matches("[0-9]{1,9}([.][0-9]+)?")
                        && (Double.parseDouble(text) > 0 || name.equals(LEFT) || name.equals(TOP))
                ? Double.parseDouble(text)
                : otherwise;
    }
}
