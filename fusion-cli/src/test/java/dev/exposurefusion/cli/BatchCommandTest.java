package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Cards.ROOM;
import static dev.exposurefusion.cli.Run.fusion;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import dev.exposurefusion.io.ImageFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchCommandTest {
    @TempDir
    Path card;

    @TempDir
    Path temp;

    private Path out;

    /** A bracket of three, a stray, and a bracket of two. */
    @BeforeEach
    void fillCard() throws IOException {
        out = temp.resolve("new/results");
        Cards.write(
                List.of(
                        Cards.shot(ROOM.get(0), 0, 1000),
                        Cards.shot(ROOM.get(1), 1, 180),
                        Cards.shot(ROOM.get(2), 2, 30),
                        Cards.shot(ROOM.get(1), 900, 180),
                        Cards.shot(ROOM.get(1), 1800, 180),
                        Cards.shot(ROOM.get(2), 1801, 30)),
                card);
    }

    @Test
    void fusesEachBracketAsFuseWouldAndListsStrays() throws IOException {
        Run run = fusion("batch", card, "-o", out, "-m", "eef").succeeds();
        assertThat(Cards.names(out)).containsExactly("1-fused.png", "5-fused.png");
        assertThat(run.out()).contains("4.png (skipped", "2 brackets: 2 done; 1 stray");
        fusion("fuse", card.resolve("5.png"), card.resolve("6.png"), "-m", "eef", "-o", temp.resolve("one.png"))
                .succeeds();
        assertThat(out.resolve("5-fused.png")).hasSameBinaryContentAs(temp.resolve("one.png"));
    }

    @Test
    void oneCommandDeliversMastersAndCopiesAndAnUnknownLensFailsItsBracket() throws IOException {
        Path print = Files.writeString(temp.resolve("My print.txt"), "fusion-settings = 2\nformat = tif\nsize = 100");

        Run run = fusion("batch", card, "-o", out, "--aspect", "1:1", "--also", "web", "--also", print)
                .succeeds();

        assertThat(run.out()).contains(out.resolve("web/5-fused.jpg").toString());
        assertThat(Cards.names(out)).containsExactly("1-fused.png", "5-fused.png", "My-print", "web");
        assertThat(ImageFiles.describe(out.resolve("My-print/1-fused.tif")).height())
                .isEqualTo(100);
        assertThat(statuses(fusion("batch", card, "-o", out, "--lens", "--json")))
                .containsExactly("failed", "failed");
        fusion("batch", card, "-o", out, "--also", "wbe").fails(2, "'wbe' is neither a preset nor a file");
    }

    @Test
    void aDryRunShowsTheGroupsAndWritesNothing() {
        assertThat(fusion("batch", card, "-o", out, "--dry-run").succeeds().out())
                .contains("1.png, 2.png, 3.png", "5.png, 6.png");
        Run run = fusion("batch", card, "-o", out, "--dry-run", "--json").succeeds();
        assertThat(statuses(run)).containsExactly("planned", "planned");
        var second = run.json().getAsJsonArray("brackets").get(1).getAsJsonObject();
        assertThat(second.getAsJsonArray("inputs"))
                .map(JsonElement::getAsString)
                .containsExactly(
                        card.resolve("5.png").toString(), card.resolve("6.png").toString());
        assertThat(second.get("output").getAsString())
                .isEqualTo(out.resolve("5-fused.png").toString());
        assertThat(temp).isEmptyDirectory();
    }

    @Test
    void aSecondRunDoesOnlyWhatIsLeft() throws IOException {
        fusion("batch", card, "-o", out).succeeds();
        Files.writeString(out.resolve("1-fused.png"), "edited since", StandardOpenOption.APPEND);
        byte[] edited = Files.readAllBytes(out.resolve("1-fused.png"));
        Files.delete(out.resolve("5-fused.png"));
        assertThat(statuses(fusion("batch", card, "-o", out, "--json").succeeds()))
                .containsExactly("skipped", "done");

        assertThat(statuses(
                        fusion("batch", card, "-o", out, "--json", "--force").succeeds()))
                .containsExactly("done", "done");
        assertThat(out.resolve("1-fused.png")).hasBinaryContent(edited);

        Files.delete(out.resolve("1-2-fused.png"));
        assertThat(fusion("batch", card, "-o", out, "--force").succeeds().out())
                .containsOnlyOnce("the usual name is taken");
    }

    @Test
    void strippedResultsBesideTheFramesAreNotTakenForFrames() {
        fusion("batch", card, "-o", card, "--count", 2, "--strip").succeeds();
        assertThat(statuses(fusion("batch", card, "-o", card, "--count", 2, "--strip", "--json")
                        .succeeds()))
                .containsExactly("skipped", "skipped", "skipped");
    }

    @Test
    void aBadBracketIsNamedAndDoesNotStopTheRest() throws IOException {
        byte[] whole = Files.readAllBytes(card.resolve("2.png"));
        Files.write(card.resolve("2.png"), Arrays.copyOf(whole, whole.length / 2));
        Run run = fusion("batch", card, "-o", out, "--count", 3);
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err()).contains("2.png");
        assertThat(run.out()).contains("1 done, 1 failed", "Failed: 1.png, 2.png, 3.png");
        assertThat(Cards.names(out)).containsExactly("4-fused.png");
        assertThat(statuses(fusion("batch", card, "-o", out, "--count", 3, "--json")))
                .containsExactly("failed", "skipped");
    }

    @Test
    void withoutExifItAsksForACount() throws IOException {
        Cards.write(ROOM, temp);
        fusion("batch", temp, "-o", out).fails(1, "--count");
        assertThat(out).doesNotExist();
    }

    private static List<String> statuses(Run run) {
        return run.json().getAsJsonArray("brackets").asList().stream()
                .map(bracket -> bracket.getAsJsonObject().get("status").getAsString())
                .toList();
    }
}
