package dev.exposurefusion.editor;

import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Settings;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One bracket of the card, and how it has been edited. It holds no pixels. */
final class Bracket {
    final Inputs inputs;
    final History history;

    /** The formats in which it has a result. */
    final Set<ImageFormat> exportedFormats = ConcurrentHashMap.newKeySet();

    /** The settings of its result, if it has one. */
    private volatile @Nullable Settings exported;

    Bracket(Inputs inputs, Settings start, @Nullable Settings exported) {
        this.inputs = inputs;

        this.history = new History(start);
        this.exported = exported;
    }

    String name() {
        return inputs.sources().get(0).fileName();
    }

    void exportedWith(Settings settings, ImageFormat format) {
        exportedFormats.add(format);
        exported = settings;
    }

    /** Returns "exported" if its result has the present settings, and "edited" if changes would be lost with the editor. */
    String status() {
        Settings present = history.present();
        if (present.equals(exported)) {
            return "exported";
        }
        return exported == null && present.equals(history.start()) ? "untouched" : "edited";
    }
}
