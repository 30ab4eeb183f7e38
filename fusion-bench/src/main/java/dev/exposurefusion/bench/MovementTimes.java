package dev.exposurefusion.bench;

import dev.exposurefusion.align.Aligner;
import dev.exposurefusion.align.Alignment;
import dev.exposurefusion.align.Deghoster;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Times what follows the measuring of a global alignment, beside the fusion. */
final class MovementTimes {
    private MovementTimes() {}

    static void print(List<Image> frames) {
        Map<String, List<Image>> brackets = new LinkedHashMap<>();
        brackets.put("as shot", frames);
        brackets.put(
                "a quarter slides by 6 px a frame",
                withQuarter(frames, (row, i) -> System.arraycopy(row, 6 * i, row, 0, row.length / 2)));
        brackets.put("a quarter is different in each frame", withQuarter(frames, MovementTimes::stripe));
        Table.start(
                "night-18mp, seconds",
                "share replaced",
                "choosing the reference",
                "local alignment and resampling",
                "deghosting",
                "the fusion",
                "the three over the fusion");
        brackets.forEach(MovementTimes::row);
    }

    private static void row(String name, List<Image> frames) {
        Alignment global = Aligner.standard().estimate(frames);
        List<Image> aligned = global.refined(frames).warpAll(frames);
        Deghoster deghoster = Deghoster.standard().reference(global.reference());
        List<Double> t = new InterleavedTimer()
                .add("reference", () -> deghoster.bestReference(frames, global.transforms()))
                .add("local", () -> global.refined(frames).warpAll(frames))
                .add("deghost", () -> deghoster.deghost(aligned))
                .add("fuse", () -> Fusion.standard().fuse(aligned))
                .seconds();
        Table.row(
                name,
                Table.number(
                        Pictures.meanLuma(deghoster
                                .deghostInPlace(new ArrayList<>(aligned))
                                .map()),
                        2),
                Table.number(t.get(0), 2),
                Table.number(t.get(1), 2),
                Table.number(t.get(2), 2),
                Table.number(t.get(3), 2),
                Table.number((t.get(0) + t.get(1) + t.get(2)) / t.get(3), 2));
    }

    private static void stripe(byte[] row, int frame) {
        for (int x = 0; x < row.length / 2; x++) {
            row[x] = (byte) (40 + 80 * (x / (17 + 11 * frame) % 3));
        }
    }

    /** The change is given each row of the lower half, and the frame's number. */
    private static List<Image> withQuarter(List<Image> frames, ObjIntConsumer<byte[]> change) {
        return IntStream.range(0, frames.size())
                .mapToObj(i -> changed(frames.get(i), row -> change.accept(row, i)))
                .toList();
    }

    private static Image changed(Image frame, Consumer<byte[]> change) {
        Image.Builder out = Image.builder(frame.width(), frame.height(), frame.channels(), frame.sampleType());
        byte[] row = new byte[frame.width()];
        for (int c = 0; c < frame.channels(); c++) {
            for (int y = 0; y < frame.height(); y++) {
                frame.readRow(c, y, row);
                if (2 * y >= frame.height()) {
                    change.accept(row);
                }
                out.setRow(c, y, row);
            }
        }
        return out.build();
    }
}
