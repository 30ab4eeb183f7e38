package dev.exposurefusion.io;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.io.internal.metadata.MetadataGeometry;
import dev.exposurefusion.io.internal.metadata.PhotoSphere;
import dev.exposurefusion.io.internal.reading.Layers;
import java.util.List;

/** Reads and updates the metadata that locates a picture on a map, in a panorama or on a camera's sensor. */
public final class Placement {
    private Placement() {}

    /** Returns the metadata for a part of a picture, with its position, GeoTIFF, GPano and optical centre moved to match. */
    public static Metadata cropped(Image whole, int x, int y, int width, int height) {
        return MetadataGeometry.cropped(whole, x, y, width, height);
    }

    /** Returns the metadata for a picture that was resized from this width and height, with all values in pixels scaled to match. */
    public static Metadata resized(Image picture, int fromWidth, int fromHeight) {
        return MetadataGeometry.resized(picture, fromWidth, fromHeight);
    }

    /** Returns the metadata for a picture that was turned or warped, without the values that locate its pixels. */
    public static Metadata warped(Metadata metadata) {
        return MetadataGeometry.warped(metadata);
    }

    /**
     * Places layers, such as Hugin's cropped TIFFs, on the smallest canvas that holds them and {@link ReadOptions#withCanvas}.
     * Their samples are shared. Frames that all lie in one place are returned as they are.
     *
     * @throws InvalidInputException  if the canvas is beyond the limit on pixels
     */
    public static List<Image> onOneCanvas(List<Image> frames, ReadOptions options) {
        return Layers.placed(frames, options);
    }

    /** Tells whether GPano says that a picture of this size goes all the way round. */
    public static boolean isFullCircle(Metadata metadata, int width, int height) {
        return new PhotoSphere(metadata, width, height).isFullCircle();
    }

    /** Tells whether a full circle of this size is a whole sphere: 2:1, and of no other projection than the equirectangular. */
    public static boolean reachesPoles(Metadata metadata, int width, int height) {
        return new PhotoSphere(metadata, width, height).reachesPoles();
    }
}
