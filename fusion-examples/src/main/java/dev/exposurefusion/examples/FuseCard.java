package dev.exposurefusion.examples;

import dev.exposurefusion.io.BracketFinder;
import dev.exposurefusion.pipeline.Batch;
import dev.exposurefusion.pipeline.BatchJob;
import dev.exposurefusion.pipeline.BatchReport;
import dev.exposurefusion.pipeline.Pipeline;
import java.nio.file.Path;

/** Does what {@code fusion batch} does. */
public final class FuseCard {
    private FuseCard() {}

    /** Takes RESULTS CARD, two folders. */
    public static void main(String[] args) {
        Path results = Path.of(args[0]);
        Path card = Path.of(args[1]);

        Batch batch = Pipeline.standard().batch().finder(BracketFinder.byCount(3));
        BatchReport report = batch.run(card, results);
        report.jobs(BatchJob.Status.FAILED).forEach(System.err::println);
    }
}
