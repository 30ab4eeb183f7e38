package dev.exposurefusion.examples;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.CachedBracket;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Look;
import dev.exposurefusion.core.Rendering;
import dev.exposurefusion.core.StructureParameters;
import dev.exposurefusion.core.View;
import dev.exposurefusion.io.ImageFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Renders one bracket several times, as an editor does, with fusion-core alone. */
public final class RenderManyTimes {
    private RenderManyTimes() {}

    /** Takes OUT IN... */
    public static void main(String[] args) {
        List<Image> frames =
                ImageFiles.readAll(Stream.of(args).skip(1).map(Path::of).toList());

        CachedBracket bracket = Fusion.open(frames);
        Fusion interior = Fusion.standard().with(StructureParameters.LOOK, Look.INTERIOR);
        Rendering preview = interior.render(bracket, new View.Preview(300, 200));
        System.out.println("the look chose shadows=" + preview.parameters().get("shadows"));
        Image lighter = interior.with(StructureParameters.SHADOWS, 0.9)
                .render(bracket, View.WHOLE)
                .image();

        ImageFiles.write(lighter, Path.of(args[0]));
    }
}
