package dev.exposurefusion.spark;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.hdr.GainMaps;
import dev.exposurefusion.io.BracketFinder;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.pipeline.Batch;
import dev.exposurefusion.pipeline.Pipeline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of {@code fusion batch} that make sense on a cluster. Executors get the words and parse them again. */
@Command(name = "fusion-spark", sortOptions = false, description = "Find the brackets in a folder and fuse each.")
final class JobOptions {
    @Parameters(paramLabel = "DIR", description = "The folder of pictures, as a Hadoop path.")
    String source = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder to write to.")
    String target = "";

    @Option(names = "--count", paramLabel = "N", description = "Take the files N at a time by name, not by their EXIF.")
    @Nullable
    Integer count;

    @Option(names = "--format", paramLabel = "jpg|png|tif", description = "The format of the results.")
    @Nullable
    String format;

    @Option(
            names = {"-m", "--method"},
            paramLabel = "NAME",
            description = "The method.")
    @Nullable
    String method;

    @Option(
            names = {"-p", "--parameter"},
            paramLabel = "NAME=VALUE",
            description = "Set a parameter of the method.")
    Map<String, String> parameters = new LinkedHashMap<>();

    @Option(names = "--no-align", description = "Do not align the frames.")
    boolean noAlign;

    @Option(names = "--crop", description = "Keep only the area that all aligned frames cover.")
    boolean crop;

    @Option(names = "--deghost", description = "Show moving things once, where the reference frame has them.")
    boolean deghost;

    @Option(names = "--no-deghost", description = "Leave moving things alone.")
    boolean noDeghost;

    @Option(names = "--wrap", negatable = true, description = "The left and right edges meet (default: as GPano says).")
    @Nullable
    Boolean wrap;

    @Option(names = "--reference", paramLabel = "N", description = "The reference frame, counted from 1.")
    @Nullable
    Integer reference;

    @Option(names = "--depth", paramLabel = "8|16|32", description = "Bits a sample.")
    @Nullable
    Integer depth;

    @Option(names = "--quality", paramLabel = "N", description = "JPEG quality, 1 to 100.")
    int quality = WriteOptions.defaults().quality();

    @Option(names = "--hdr", description = "Write JPEGs with a gain map.")
    boolean hdr;

    @Option(names = "--headroom", paramLabel = "STOPS", description = "How far above white the gain map reaches.")
    double headroom = GainMaps.STANDARD_HEADROOM;

    @Option(names = "--strip", description = "Leave out all metadata but the colour profile.")
    boolean strip;

    static JobOptions parse(List<String> words) {
        JobOptions options = new JobOptions();
        CommandLine parser = new CommandLine(options).setExpandAtFiles(false);
        try {
            parser.parseArgs(words.toArray(new String[0]));
        } catch (CommandLine.ParameterException e) {
            throw new ConfigurationException(e.getMessage() + System.lineSeparator() + parser.getUsageMessage());
        }
        if (options.reference != null && options.reference < 1) {
            throw new ConfigurationException("--reference is counted from 1, and cannot be " + options.reference);
        }
        if (options.source.isEmpty() || options.target.isEmpty()) {
            throw new ConfigurationException("a folder's name is empty");
        }
        return options;
    }

    /** Looks the method up in this thread's class loader, which is where Spark puts the jars of {@code --jars}. */
    Pipeline pipeline() {
        Pipeline pipeline = Pipeline.standard()
                .align(!noAlign)
                .crop(crop)
                .hdr(hdr)
                .headroom(headroom)
                .reading(ReadOptions.defaults().withConverters(true))
                .writing(writing());
        if (deghost && noDeghost) {
            throw new ConfigurationException("give --deghost or --no-deghost, not both");
        }
        if (deghost || noDeghost) {
            pipeline = pipeline.deghost(deghost);
        }
        if (wrap != null) {
            pipeline = pipeline.wrap(wrap);
        }
        if (method != null) {
            pipeline = pipeline.method(method);
        }
        for (Map.Entry<String, String> parameter : parameters.entrySet()) {
            pipeline = pipeline.with(parameter.getKey(), parameter.getValue());
        }
        return reference == null ? pipeline : pipeline.reference(reference - 1);
    }

    Batch batch() {
        Batch batch = pipeline().batch();
        if (count != null) {
            batch = batch.finder(BracketFinder.byCount(count));
        }
        return format == null ? batch : batch.format(ImageFormat.forOutput("result." + format));
    }

    private WriteOptions writing() {
        WriteOptions options = WriteOptions.defaults().withQuality(quality).withStrip(strip);
        if (depth == null) {
            return options;
        }
        for (SampleType type : SampleType.values()) {
            if (type.bits() == depth) {
                return options.withDepth(type);
            }
        }
        throw new ConfigurationException("--depth must be 8, 16 or 32, not " + depth);
    }
}
