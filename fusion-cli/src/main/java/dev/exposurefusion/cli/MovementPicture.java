package dev.exposurefusion.cli;

import dev.exposurefusion.align.Movement;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Resizing;

/** The reference frame, small and grey, with what deghosting replaced in red. */
final class MovementPicture {
    private MovementPicture() {}

    static Image of(Image reference, Movement movement, Execution execution) {
        Image map = movement.map();
        Image small = Resizing.toFit(reference, Math.max(map.width(), map.height()), execution);
        Image.Builder marked = Image.builder(small.width(), small.height(), 3, SampleType.UINT8);
        for (int y = 0; y < small.height(); y++) {
            for (int x = 0; x < small.width(); x++) {
                float moved = map.sample(0, x * map.width() / small.width(), y * map.height() / small.height());
                float grey = small.sample(small.channels() / 2, x, y) * (1 - moved / 2);
                for (int c = 0; c < 3; c++) {
                    marked.setSample(c, x, y, c == 0 ? grey + moved / 2 : grey);
                }
            }
        }
        return marked.build();
    }
}
