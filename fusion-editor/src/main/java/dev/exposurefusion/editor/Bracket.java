package dev.exposurefusion.editor;

import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.internal.shared.Choices;
import org.jspecify.annotations.Nullable;

/** One bracket of the card, and how it has been edited. It holds no pixels. */
final class Bracket {
    final Inputs inputs;
    final History history;

    private final String resultStem;

    /** The settings of its result, if it has one. */
    private volatile @Nullable Choices exported;

    Bracket(Inputs inputs, String resultStem, Choices start, @Nullable Choices exported) {
        this.inputs = inputs;
        this.resultStem = resultStem;
        this.history = new History(start);
        this.exported = exported;
    }

    static String resultName(String stem, ImageFormat format) {
        return stem + "." + format.extensions().get(0);
    }

    String name() {
        return inputs.sources().get(0).fileName();
    }

    String resultName(ImageFormat format) {
        return resultName(resultStem, format);
    }

    void exportedWith(Choices settings) {
        exported = settings;
    }

    /** Returns "exported" if its result has the present settings, and "edited" if changes would be lost with the editor. */
    String status() {
        Choices present = history.present();
        if (present.equals(exported)) {
            return "exported";
        }
        return exported == null && present.equals(history.start()) ? "untouched" : "edited";
    }
}
