package dev.exposurefusion.examples;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.pipeline.Edit;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Tries a change on a preview and at 100%, and exports it. */
public final class EditBracket {
    private EditBracket() {}

    /** Takes OUT IN... */
    public static void main(String[] args) {
        Path output = Path.of(args[0]);
        List<Path> inputs = Stream.of(args).skip(1).map(Path::of).toList();

        try (Edit edit = Pipeline.standard().edit(Inputs.files(inputs))) {
            Edit lighter = edit.with("shadows", 0.4);
            show(lighter.preview(1600));
            show(lighter.region(new Area(0, 0, 200, 150)));
            lighter.export(output);
        }
    }

    private static void show(Image picture) {
        System.out.println(picture);
    }
}
