package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.management.ThreadMXBean;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.fixtures.Pictures;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

class PackedPixelsProperties {
    @Example
    void channelsLieWhereTheLayoutSays() {
        Image image = PackedPixels.fromArgb(new int[] {0x80FF4000, 0xFF010203}, 2, 1);
        assertThat(image.sample(0, 0, 0)).isEqualTo(1);
        assertThat(image.mask().orElseThrow().sample(0, 0, 0)).isEqualTo(128 / 255f);
        assertThat(PackedPixels.toBytes(image, PackedPixels.Layout.BGR)).containsExactly(0, 64, 255, 3, 2, 1);
        assertThat(PackedPixels.toBytes(image, PackedPixels.Layout.RGBA))
                .containsExactly(255, 64, 0, 128, 1, 2, 3, 255);
        assertThat(PackedPixels.toBytes(image, PackedPixels.Layout.GREY)).containsExactly(114, 2);
        assertThat(PackedPixels.fromArgb(new int[] {0xFF010203}, 1, 1).mask()).isEmpty();
        assertThat(PackedPixels.toArgb(Pictures.draw(2, 1, 1, (c, x, y) -> 3 * x - 1)))
                .containsExactly(0xFF000000, -1);
        assertThatThrownBy(() -> PackedPixels.fromBytes(new byte[8], 2, 1, PackedPixels.Layout.RGB))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("array of 6, not 8");
    }

    @Example
    void aSizeThatThePixelsCannotFillIsRefusedBeforeMemoryIsTaken() {
        int side = 5000;
        PackedPixels.Strided small = new PackedPixels.Strided(ByteBuffer.allocate(16), 4, 1);
        PackedPixels.Strided whole = new PackedPixels.Strided(ByteBuffer.allocate(side * side), side, 1);
        List<ThrowingCallable> calls = List.of(
                () -> PackedPixels.fromYuv420(small, whole, whole, side, side),
                () -> PackedPixels.fromYuv420(whole, small, whole, side, side),
                () -> PackedPixels.fromYuv420(whole, whole, small, side, side),
                () -> PackedPixels.fromYuv420(whole, whole, whole, -side, -side),
                () -> PackedPixels.fromYuv420(whole, whole, whole, Integer.MAX_VALUE, 0),
                () -> PackedPixels.fromBuffer(small, side, side, PackedPixels.Layout.GREY),
                () -> PackedPixels.fromBytes(new byte[0], Integer.MAX_VALUE, 0, PackedPixels.Layout.RGB),
                () -> PackedPixels.fromBytes(new byte[16], side, side, PackedPixels.Layout.RGB),
                () -> PackedPixels.fromArgb(new int[16], side, side));
        ThreadMXBean thread = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        for (ThrowingCallable call : calls) {
            long before = thread.getCurrentThreadAllocatedBytes();
            Throwable thrown = catchThrowable(call);
            long taken = thread.getCurrentThreadAllocatedBytes() - before;
            assertThat(thrown).isInstanceOf(InvalidInputException.class);
            assertThat(taken).isLessThan((long) side * side);
        }
    }

    @Property(seed = "1")
    void pixelsComeBackAsTheyWent(
            @ForAll @IntRange(min = 1, max = 9) int width,
            @ForAll @IntRange(min = 1, max = 9) int height,
            @ForAll PackedPixels.Layout layout,
            @ForAll long seed) {
        Random random = new Random(seed);
        int[] argb = random.ints((long) width * height).toArray();
        assertThat(PackedPixels.toArgb(PackedPixels.fromArgb(argb, width, height)))
                .isEqualTo(argb);
        byte[] bytes = new byte
                [width
                        * height
                        * (layout == PackedPixels.Layout.GREY
                                ? 1
                                : layout.name().length())];
        random.nextBytes(bytes);
        assertThat(PackedPixels.toBytes(PackedPixels.fromBytes(bytes, width, height, layout), layout))
                .isEqualTo(bytes);
    }
}
