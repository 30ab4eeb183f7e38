package dev.exposurefusion.editor;

import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One bracket of the card, and how it has been edited. It holds no pixels. */
final class Bracket {
    /** All its files, also those that are left out. */
    final List<Member> members;

    final Inputs inputs;
    final History history;

    /** The formats in which it has a result. */
    final Set<ImageFormat> exportedFormats = ConcurrentHashMap.newKeySet();

    /** Why its last export failed, or nothing. */
    volatile String failure = "";

    /** Its newest result, if it has one. */
    private volatile @Nullable Result exported;

    record Member(ImageSource file, boolean used) {}

    record Result(Path file, Settings settings) {}

    Bracket(List<Member> members, Settings start, @Nullable Result exported) {
        this.members = members;
        this.inputs = inputsOf(members);
        this.history = new History(start);
        this.exported = exported;
    }

    static Inputs inputsOf(List<Member> members) {
        return Inputs.of(members.stream().filter(Member::used).map(Member::file).toList());
    }

    String name() {
        return inputs.sources().get(0).fileName();
    }

    void exportedAs(Result result, ImageFormat format) {
        exportedFormats.add(format);
        exported = result;
        failure = "";
    }

    /** Returns "exported" if its result has the present settings, and "edited" if only its draft has them. */
    String status() {
        Settings present = history.present();
        Result result = exported;
        if (!failure.isEmpty()) {
            return "failed";
        } else if (result != null && present.equals(result.settings) && Files.exists(result.file)) {
            return "exported";
        }
        return result == null && present.equals(history.start()) ? "untouched" : "edited";
    }
}
