package dev.exposurefusion.editor;

import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.pipeline.Batch;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What the command tells the editor.
 *
 * @param inputs the frames of a bracket, or one folder
 * @param preferRaw whether the RAW file of each pair in a folder is taken
 * @param batch finds a card's brackets
 * @param folder where the results go, if not beside the frames
 * @param pipeline gives the threads and the limits; its settings are replaced
 * @param overwrite whether a result may replace a file that another program wrote or changed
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
        boolean overwrite,
        ReadOptions reading,
        Plugins plugins,
        Function<Optional<Settings>, Settings> start,
        List<String> otherOptions,
        Function<Throwable, String> explanation) {

    Execution execution() {
        return reading.execution();
    }

    Pipeline pipeline(Settings settings) {
        return pipeline.settings(settings, plugins);
    }

    /** Refuses settings that the method does not know, and returns the one way to write the rest. */
    Settings checked(Settings settings) {
        Settings plain = pipeline(settings).settings().withoutDefaults();
        FuseLine.requireExpressible(plain.without(ExportOptions::isExportSetting));
        return plain;
    }
}
