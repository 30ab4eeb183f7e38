package dev.exposurefusion.bench;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.fixtures.FocusStacks;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Prints how far focus stacks of the standard scenes come out above enfuse's hard mask. The argument is the data folder. */
public final class FocusTable {
    private static final List<String> HARD_MASK = List.of(
            "--exposure-weight=0",
            "--saturation-weight=0",
            "--contrast-weight=1",
            "--hard-mask",
            "--contrast-window-size=9");

    /** The first scenes by name took part in the tuning. */
    private static final int TUNED = 8;

    private FocusTable() {}

    /** Scores every scene. */
    public static void main(String[] args) throws IOException {
        DoubleSummaryStatistics[] leads = {new DoubleSummaryStatistics(), new DoubleSummaryStatistics()};
        try (Scratch scratch = new Scratch()) {
            List<Path> scenes = Scenes.standard(Path.of(args[0]));
            for (int i = 0; i < scenes.size(); i++) {
                List<Image> bracket = Scenes.read(scenes.get(i));
                Image sharp = bracket.get(Brackets.bestExposed(bracket));
                List<Image> stack = FocusStacks.of(sharp, 6, i);
                leads[i < TUNED ? 0 : 1].accept(Pictures.psnr(
                                Pipeline.focusStack().fuse(Inputs.images(stack)).image(), sharp)
                        - Pictures.psnr(scratch.enfuse(stack, HARD_MASK), sharp));
            }
        }
        Table.start("dB above enfuse", "mean", "worst scene");
        for (int i = 0; i < leads.length; i++) {
            Table.row(
                    leads[i].getCount() + (i == 0 ? " scenes used in tuning" : " other scenes"),
                    Table.number(leads[i].getAverage(), 1),
                    Table.number(leads[i].getMin(), 1));
        }
    }
}
