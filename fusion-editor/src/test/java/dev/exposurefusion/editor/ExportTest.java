package dev.exposurefusion.editor;

import static dev.exposurefusion.editor.Served.ROOM;
import static dev.exposurefusion.editor.Served.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Preset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The limit only ends a test that would wait for ever. */
@Timeout(300)
class ExportTest {
    private static final String ENDLESS = "{'method':['trial'],'parameter':['endless=true']}";

    @TempDir
    Path card;

    @TempDir
    Path out;

    private List<Path> first;
    private List<Path> second;

    @BeforeEach
    void fillCard() throws IOException {
        first = Served.write(ROOM, card, "a");
        second = Served.write(ROOM, card, "b");
    }

    @Test
    void eachBracketIsWrittenWithItsOwnSettingsAndTheSharedOptions(@TempDir Path expected) throws Exception {
        try (Served editor = new Served(card, out)) {
            editor.change(1, "{'parameter':['shadows=0.5']}");
            editor.succeeding("frames", "{'bracket':1}");
            editor.ask("export-plan", "{'bracket':1,'format':'jpg','settings':{'size':['100'],'depth':['16']}}");
            assertThat(editor.exported("{'bracket':1,'all':true}"))
                    .map(file -> file.get("name").getAsString())
                    .containsExactly("b1-fused.jpg", "a1-fused.jpg");
        }
        Pipeline.standard().size(100).run(first, expected.resolve("a.jpg"));
        Pipeline.standard().size(100).with("shadows", 0.5).run(second, expected.resolve("b.jpg"));
        assertThat(out.resolve("a1-fused.jpg")).hasSameBinaryContentAs(expected.resolve("a.jpg"));
        assertThat(out.resolve("b1-fused.jpg")).hasSameBinaryContentAs(expected.resolve("b.jpg"));
        assertThat(Served.names(out)).hasSize(2);
        assertThat(Served.names(card)).hasSize(6);
    }

    @Test
    void aResultsSettingsArePickedUpTheNextTime() throws Exception {
        String settings = "{'method':['structure'],'parameter':['tint=0.25'],'take':['1:8,8,40,30']}";
        try (Served editor = new Served(card, card)) {
            assertThat(editor.change(1, settings).get("statuses")).isEqualTo(json("['untouched','edited']"));
            editor.ask("export-plan", "{'bracket':1,'format':'tif','settings':{'size':['100']}}");
            editor.exported("{'bracket':1}");
        }
        try (Served editor = new Served(card, card)) {
            JsonObject bracket = editor.ask("select", "{'bracket':1}");
            assertThat(bracket.get("settings")).isEqualTo(json(settings));
            assertThat(bracket.get("statuses")).isEqualTo(json("['untouched','exported']"));
            JsonObject plan = editor.ask("export-plan", "{'bracket':1}");
            assertThat(plan.get("name").getAsString()).isEqualTo("b1-fused.tif");
            assertThat(plan.get("exists").getAsBoolean()).isTrue();
            assertThat(plan.get("settings")).isEqualTo(json("{'size':['100']}"));
        }
    }

    @Test
    void aStrippedResultIsExportedStrippedAgain() throws Exception {
        Pipeline.standard().strip(true).run(first, out.resolve("a1-fused.jpg"));
        try (Served editor = new Served(card, out)) {
            assertThat(editor.ask("card", "{}").get("notes").getAsString()).contains("a1-fused.jpg are not picked up");
            assertThat(editor.ask("export-plan", "{'bracket':0}").get("settings"))
                    .isEqualTo(json("{'strip':['true']}"));
            editor.exported("{'bracket':0}");
        }
        assertThat(Served.names(out)).containsExactly("a1-fused.jpg");
        assertThat(ImageFiles.describe(out.resolve("a1-fused.jpg")).processing())
                .isEmpty();
    }

    @Test
    void onePrivateResultMakesExportsPrivate() {
        Pipeline.standard().run(first, out.resolve("a1-fused.jpg"));
        Pipeline.standard().stripPrivate(true).run(second, out.resolve("b1-fused.jpg"));
        try (Served editor = new Served(card, out)) {
            assertThat(editor.ask("export-plan", "{'bracket':0}").get("settings"))
                    .isEqualTo(json("{'private':['true']}"));
        }
    }

    @Test
    void savedExportOptionsDoNotUndoALaterPrivateResult() {
        try (Served editor = new Served(card, out)) {
            editor.ask("export-plan", "{'bracket':0,'format':'jpg','settings':{'size':['100']}}");
        }
        Pipeline.standard().stripPrivate(true).run(first, out.resolve("a1-fused.jpg"));
        try (Served editor = new Served(card, out)) {
            assertThat(editor.ask("export-plan", "{'bracket':0}").get("settings"))
                    .isEqualTo(json("{'size':['100'],'private':['true']}"));
        }
    }

    @Test
    void aRetouchedResultAndAnotherCardsAreKept() throws Exception {
        Path retouched = out.resolve("a1-fused.png");
        Pipeline.standard().with("tint", 0.5).run(first, retouched);
        Files.writeString(retouched, "retouched", StandardOpenOption.APPEND);
        Path ofOtherCard = out.resolve("b1-fused.png");
        Pipeline.standard().with("tint", 0.5).run(Inputs.images(Pictures.room(80, 60, 0.5, 2)), ofOtherCard);
        List<byte[]> before = List.of(Files.readAllBytes(retouched), Files.readAllBytes(ofOtherCard));

        try (Served editor = new Served(card, out)) {
            assertThat(editor.ask("select", "{'bracket':1}").get("statuses"))
                    .isEqualTo(json("['exported','untouched']"));
            assertThat(editor.settings(1)).isEqualTo(json("{'method':['structure']}"));
            editor.exported("{'bracket':0,'all':true}");
            editor.exported("{'bracket':0,'all':true}");
        }

        assertThat(Served.names(out))
                .containsExactly("a1-2-fused.png", "a1-fused.png", "b1-2-fused.png", "b1-fused.png");
        try (Served editor = new Served(card, out)) {
            editor.change(0, "{'parameter':['tint=0.75']}");
            editor.exported("{'bracket':0}");
        }
        Files.setLastModifiedTime(retouched, FileTime.fromMillis(0));
        try (Served editor = new Served(card, out)) {
            assertThat(editor.settings(0).toString()).contains("tint=0.75");
        }
        assertThat(retouched).hasBinaryContent(before.get(0));
        assertThat(ofOtherCard).hasBinaryContent(before.get(1));
    }

    @Test
    void aRetouchedCopyIsKeptToo() throws Exception {
        Pipeline.standard().also(Preset.web()).run(first, out.resolve("a1-fused.png"));
        Files.writeString(out.resolve("a1-fused-web.jpg"), "retouched");
        try (Served editor = new Served(card, out)) {
            for (int time = 0; time < 2; time++) {
                editor.exported("{'bracket':0,'format':'png','settings':{'also':['web']}}");
            }
        }
        assertThat(out.resolve("a1-fused-web.jpg")).hasContent("retouched");
        assertThat(Served.names(out))
                .containsExactly("a1-2-fused-web.jpg", "a1-2-fused.png", "a1-fused-web.jpg", "a1-fused.png");
    }

    @Test
    void stoppingWritesNothingMoreAndTheEditorGoesOn() throws Exception {
        try (Served editor = new Served(card, out)) {
            editor.change(0, ENDLESS);
            editor.ask("export", "{'bracket':0,'all':true}");
            TrialMethod.BUSY.acquire();
            assertThat(editor.ask("export-progress", "{}").get("step").getAsString())
                    .isEqualTo("fusing");
            assertThat(editor.send("export", "{'bracket':1}").join().statusCode())
                    .isEqualTo(400);
            editor.ask("export-stop", "{}");
            assertThat(editor.awaitExport()).isEmpty();
            assertThat(Served.names(out)).isEmpty();

            editor.exported("{'bracket':1}");
            assertThat(Served.names(out)).containsExactly("b1-fused.png");
        }
    }

    @Test
    void closingStopsAnExport() throws Exception {
        try (Served editor = new Served(card, out)) {
            editor.change(0, ENDLESS);
            editor.ask("export", "{'bracket':0,'all':true}");
            TrialMethod.BUSY.acquire();
        }
        assertThat(Served.names(out)).isEmpty();
    }

    @Test
    void anInputWithTheResultsNameIsNotReplaced() throws Exception {
        Path input = Files.move(first.get(1), card.resolve("a1-fused.png"));
        byte[] before = Files.readAllBytes(input);
        try (Served editor = new Served(List.of(first.get(0), input), card, Pipeline.standard())) {
            assertThat(editor.exported("{'bracket':0}").get(0).get("name").getAsString())
                    .isEqualTo("a1-2-fused.png");
        }
        assertThat(input).hasBinaryContent(before);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkToAnotherBracketsFrameIsNotWrittenThrough() throws Exception {
        byte[] before = Files.readAllBytes(second.get(0));
        Files.createSymbolicLink(out.resolve("a1-fused.png"), second.get(0));
        try (Served editor = new Served(card, out)) {
            assertThat(editor.exported("{'bracket':0,'all':true}"))
                    .map(file -> file.get("name").getAsString())
                    .containsExactly("a1-2-fused.png", "b1-fused.png");
        }
        assertThat(second.get(0)).hasBinaryContent(before);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkOutOfTheFolderFailsOneExportAndNotTheRest(@TempDir Path elsewhere) throws Exception {
        Path other = Files.createFile(elsewhere.resolve("other.png"));
        Files.createSymbolicLink(out.resolve("a1-fused.png"), other);
        try (Served editor = new Served(card, out)) {
            List<JsonObject> files = editor.exported("{'bracket':0,'all':true}");
            assertThat(files.get(0).get("error").getAsString()).contains("is a link");
            assertThat(files.get(1).has("error")).isFalse();
        }
        assertThat(other).isEmptyFile();
    }
}
