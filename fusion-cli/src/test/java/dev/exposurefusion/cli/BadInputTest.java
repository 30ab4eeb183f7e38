package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Run.fusion;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake gets a short error that names it, the right exit code, and no output. */
class BadInputTest {
    @TempDir
    Path in;

    @TempDir
    Path results;

    private List<Path> frames;
    private Path out;

    @BeforeEach
    void writeBracket() throws IOException {
        frames = Cards.write(Cards.ROOM, in);
        out = results.resolve("out.jpg");
    }

    @AfterEach
    void nothingWasWritten() {
        assertThat(results).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-m mertons | mertons",
                "-m mertens -p sharp=1 | sharp",
                "-m eef -p beta=7 | beta",
                "-m eef -p beta=NaN | beta",
                "-p beta | NAME=VALUE",
                "--deghost --no-deghost | not both",
                "--take 2:10,10 | such as 2:640,200,300,400",
                "--take 9:0,0,10,10 | the bracket has only",
                "--take 1:290,0,20,20 | beyond the result",
                "--metric sharp | contrast",
                "--metric contrast:much | much",
                "--metric contrast:17 | 0 to 16",
                "--blender naive --pyramid burt-adelson | uses no pyramid",
                "--finisher gloss | stretch",
                "--depth 12 | --depth",
                "--depth 16 | 16 bits",
                "--quality 0 | --quality",
                "--quality high | high",
                "--threads 0 | --threads",
                "--reference 0 | --reference",
                "--reference 4 | frame 4",
                "--max-megapixels 0 | --max-megapixels",
                "--frobnicate | --frobnicate",
                "--json | --json",
                "-m | --method",
                "-o twice.jpg | --output",
            })
    void wrongUsage(String words, String named) {
        fusion("fuse", frames, "-o", out, List.of(words.split(" "))).fails(2, named);
    }

    @Test
    void missingWords() {
        fusion().fails(2, "fuse", "--help");
        fusion("fuze").fails(2, "fuze", "fuse");
        fusion("fuse", "-o", out).fails(2, "no input");
        fusion("fuse", frames).fails(2, "-o OUT");
        fusion("fuse", frames, "-o", "").fails(2, "empty");
        fusion("fuse", in, frames.get(0), "-o", out).fails(2, "one folder");
        fusion("enhance", frames, "-o", out).fails(2, "one picture");
        fusion("score", frames).fails(2, "--result");
        fusion("demo", "extra").fails(2, "extra");
        fusion("compare", frames, "-o", results, "-m", "mertons").fails(2, "mertons");
        fusion("compare", frames, "-o", results, "-p", "nothing=1").fails(2, "nothing");
        fusion("batch", in, "-o", results, "--format", "gif").fails(2, "--format");
        fusion("batch", in, "-o", results, "--format", "jpg", "--depth", 16).fails(2, "16 bits");
    }

    @Test
    void anEmptyFolder() {
        fusion("fuse", results, "-o", out).fails(1, results.toString(), "no pictures");
    }

    @Test
    void framesOfDifferentSizes() {
        ImageFiles.write(Pictures.flat(30, 20, 0.5f), frames.get(1));
        fusion("fuse", in, "-o", out, "--save-weights", results.resolve("weights"))
                .fails(1, "2.png", "30 x 20", "300 x 200");
    }

    @Test
    void missingUnreadableAndTruncatedFiles() throws IOException {
        fusion("fuse", frames, in.resolve("gone.jpg"), "-o", out).fails(1, "gone.jpg", "no such file");
        fusion("fuse", Files.writeString(in.resolve("text.jpg"), "not a picture"), "-o", out)
                .fails(1, "text.jpg");
        byte[] whole = Files.readAllBytes(frames.get(2));
        Files.write(frames.get(2), Arrays.copyOf(whole, whole.length / 2));
        fusion("fuse", frames, "-o", out, "--report", results.resolve("report.json"))
                .fails(1, "3.png");
    }

    @Test
    void aNameCannotBreakTheMessageOrCommandTheTerminal() {
        Run run = fusion("fuse", "a\nb\nc\u001b[2J.jpg", "-o", out);
        run.fails(1, "a\\nb\\nc\\x1b[2J.jpg");
    }

    @Test
    void aNameMayStartWithAnAtSign() throws IOException {
        Path list = Files.writeString(in.resolve("list"), frames.get(0).toString());
        fusion("fuse", "@" + list, "-o", out).fails(1, "@");
    }

    @Test
    void badOutputsAreFoundBeforeAnyInputIsRead() {
        Path gone = in.resolve("gone.jpg");
        fusion("fuse", gone, "-o", results.resolve("out.gif")).fails(2, "out.gif", ".png");
        fusion("fuse", gone, "-o", results.resolve("nowhere/out.jpg")).fails(1, "nowhere");
        fusion("fuse", gone, "-o", out, "--report", results.resolve("nowhere/r.json"))
                .fails(1, "nowhere");
        fusion("fuse", gone, "-o", out, "--report", results.resolve("./out.jpg"))
                .fails(2, "replace the result");
        fusion("fuse", gone, "-o", out, "--save-weights", frames.get(0)).fails(1, "not a folder");
        fusion("compare", gone, "-o", frames.get(0).resolve("page")).fails(1, "not a folder");
        fusion("batch", in, "-o", frames.get(0)).fails(1, "not a folder");
        fusion("demo", "-o", frames.get(0)).fails(1, "not a folder");
    }

    @Test
    void noInputIsEverReplaced(@TempDir Path links) throws IOException {
        byte[] before = Files.readAllBytes(frames.get(1));
        fusion("fuse", in, "-o", frames.get(1)).fails(1, "replace the input");
        fusion("fuse", in, "-o", out, "--report", frames.get(1)).fails(1, "replace the input");
        Path link = Files.createLink(links.resolve("weights-02.png"), frames.get(1));
        fusion("fuse", in, "-o", link).fails(1, "replace the input");
        fusion("fuse", in, "-o", out, "--save-weights", links).fails(1, "replace the input");
        assertThat(frames.get(1)).hasBinaryContent(before);
    }

    @Test
    void limitsAreAdjustable() {
        fusion("fuse", in, "-o", out, "--max-frames", 2).fails(1, "limit of 2", "--max-frames");
        fusion("fuse", in, "-o", out, "--max-megapixels", "0,05").fails(1, "1.png", "--max-megapixels");
    }

    @Test
    void aStackTraceNeedsVerbose() {
        Run run = fusion("fuse", in.resolve("gone.jpg"), "-o", out, "-v");
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err()).contains("\tat dev.exposurefusion");
    }
}
