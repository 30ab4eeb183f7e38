import dev.exposurefusion.align.BracketFusion;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.PackedPixels;
import dev.exposurefusion.core.Plugins;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Prints a checksum of each method's picture, as an app without files would make it. */
public final class Sample {
    private static final int SIDE = 96;

    public static void main(String[] args) {
        System.out.println(checksum(BracketFusion.standard().fuse(List.of(frame(1), frame(3)))));
        for (FusionMethod method : Plugins.standard().all(FusionMethod.class)) {
            System.out.println(method.name() + " " + checksum(Fusion.method(method.name()).fuse(frame(2))));
        }
    }

    private static Image frame(int gain) {
        int[] pixels = IntStream.range(0, SIDE * SIDE)
                .map(i -> 0xFF000000 | gain * (i % 83 << 16 | i / SIDE % 61 << 8 | i % 47))
                .toArray();
        return PackedPixels.fromArgb(pixels, SIDE, SIDE);
    }

    private static int checksum(Image picture) {
        return Arrays.hashCode(PackedPixels.toArgb(picture));
    }
}
