package dev.exposurefusion.editor;

import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.pipeline.Batch;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Settings;
import dev.exposurefusion.pipeline.internal.shared.Choices;
import dev.exposurefusion.pipeline.internal.shared.SettingsText;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What the command tells the editor.
 *
 * @param inputs the frames of a bracket, or one folder
 * @param preferRaw whether the RAW file of each pair in a folder is taken
 * @param batch finds a card's brackets, and names their results
 * @param folder where the results go, if not beside the frames
 * @param pipeline gives the threads and the limits; its settings are replaced
 * @param reading the same threads and limits, for reading thumbnails
 * @param plugins where methods and parts are found
 * @param start gives the settings that a bracket starts with, from those of its earlier result
 * @param otherOptions what {@code fusion fuse} needs, beside the settings, to do as the pipeline does
 * @param explanation puts a failure into words
 */
public record EditorOptions(
        List<Path> inputs,
        boolean preferRaw,
        Batch batch,
        Optional<Path> folder,
        Pipeline pipeline,
        ReadOptions reading,
        Plugins plugins,
        Function<Optional<Settings>, Settings> start,
        List<String> otherOptions,
        Function<Throwable, String> explanation) {

    static Choices choices(Settings settings) {
        return SettingsText.parse(settings.toString());
    }

    Execution execution() {
        return reading.execution();
    }

    Pipeline pipeline(Choices choices) {
        return pipeline.settings(Settings.parse(SettingsText.of(choices)), plugins);
    }

    /** Refuses settings that the method does not know, and returns the one way to write the rest. */
    Choices checked(Choices choices) {
        Choices plain = choices(pipeline(choices).settings());
        FuseLine.requireExpressible(plain);
        return plain;
    }
}
