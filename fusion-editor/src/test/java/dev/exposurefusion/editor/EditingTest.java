package dev.exposurefusion.editor;

import static dev.exposurefusion.editor.Served.ROOM;
import static dev.exposurefusion.editor.Served.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditingTest {
    private static final String STANDARD = "{'method':['structure']}";

    @TempDir
    Path card;

    private Served editor;

    @BeforeEach
    void start() throws IOException {
        Served.write(ROOM, card, "a");
        Served.write(ROOM, card, "b");
        Served.write(ROOM.subList(0, 1), card, "c");
        editor = new Served(card, card.resolve("out"));
    }

    @AfterEach
    void stop() {
        editor.close();
    }

    @Test
    void aCardListsItsBracketsAndSaysWhatIsLeftOut() {
        editor.ask("select", "{'bracket':1}");
        JsonObject listed = editor.ask("card", "{}");
        assertThat(listed.get("brackets")).isEqualTo(json("['a1.png','b1.png']"));
        assertThat(listed.get("selected").getAsInt()).isEqualTo(1);
        assertThat(editor.ask("state", "{'bracket':0}").get("problems").getAsString())
                .startsWith("c1.png is left out");
        assertThat(listed.get("methods").toString())
                .contains("mertens", "trial")
                .doesNotContain("\"sef\"");
        assertThat(card.resolve("out")).doesNotExist();
    }

    @Test
    void undoAndRedoWalkThroughTheChanges() {
        editor.change(0, "{'parameter':['shadows=0.5']}");
        editor.change(0, "{'parameter':['shadows=0,50']}");
        JsonElement last = editor.change(0, "{'parameter':['shadows=1']}").get("settings");
        assertThat(editor.ask("undo", "{'bracket':0}").get("settings").toString())
                .contains("shadows=0.5");
        assertThat(editor.ask("redo", "{'bracket':0}").get("settings")).isEqualTo(last);
        assertThat(editor.ask("redo", "{'bracket':0}").get("settings")).isEqualTo(last);

        editor.ask("undo", "{'bracket':0}");
        JsonObject first = editor.ask("undo", "{'bracket':0}");
        assertThat(first.get("settings")).isEqualTo(json(STANDARD));
        assertThat(first.get("canUndo").getAsBoolean()).isFalse();
        assertThat(editor.change(0, "{'crop':['true']}").get("canRedo").getAsBoolean())
                .isFalse();
    }

    @Test
    void copyingLeavesEachBracketItsOwnReferenceAndAreas() {
        editor.change(0, "{'parameter':['look=interior'],'crop':['true'],'reference':['1'],'take':['1:0,0,9,9']}");
        JsonElement own = editor.change(1, "{'parameter':['tint=1'],'take':['2:5,5,9,9']}")
                .get("settings");
        assertThat(editor.ask("copy", "{'bracket':0}").get("settings").toString())
                .contains("reference", "1:0,0,9,9");
        assertThat(editor.settings(1))
                .isEqualTo(json(
                        "{'method':['structure'],'parameter':['look=interior'],'crop':['true'],'take':['2:5,5,9,9']}"));
        assertThat(editor.ask("undo", "{'bracket':1}").get("settings")).isEqualTo(own);
    }

    @Test
    void aPluginsControlsComeFromItsDeclarationsWhateverIsSet() {
        JsonObject bracket = editor.change(0, "{'method':['trial'],'parameter':['gain=2']}");
        assertThat(bracket.getAsJsonArray("controls"))
                .contains(
                        json(
                                "{'name':'gain','help':'Lighter or darker.','usual':'1','range':'0.5 to 4','automatic':false,'whole':false,"
                                        + "'choices':[],'least':0.5,'greatest':4}"),
                        json("{'name':'endless','help':'Never finish.','usual':'false','range':'true or false',"
                                + "'automatic':false,'whole':false,'choices':['false','true']}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            change | {'bracket':                                                   | not JSON
            change | [0]                                                           | must be a JSON object
            change | {'settings':{}}                                               | lacks 'bracket'
            change | {'bracket':2,'settings':{}}                                   | from 0 to 1
            change | {'bracket':{},'settings':{}}                                  | one value
            change | {'bracket':0,'settings':{'output':['x.jpg']}}                 | no setting 'output'
            change | {'bracket':0,'settings':{'crop':true}}                        | list of values
            change | {'bracket':0,'settings':{'parameter':['shadows=7']}}          | -1 to 1
            change | {'bracket':0,'settings':{'method':['none']}}                  | mertens
            change | {'bracket':0,'settings':{'stack':['true']}}                   | no such option
            change | {'bracket':0,'settings':{'wrap':['sphere']}}                  | no such option
            render | {'bracket':0,'settings':{},'side':0}                          | 'side' must be
            render | {'bracket':0,'settings':{},'side':50,'frame':4}               | from 1 to 3
            render | {'bracket':0,'settings':{'take':['1:150,0,20,20']},'side':50} | reaches beyond
            grey   | {'bracket':0,'settings':{},'area':{'x':150,'y':0,'width':20}} | from 1 to 10
            export-plan | {'bracket':0,'format':'exe','settings':{}}               | .jpg
            export-plan | {'bracket':0,'format':'jpg','settings':{'size':['big']}} | size must be
            """)
    void aBadRequestIsRefusedInWordsAndChangesNothing(String action, String body, String words) {
        HttpResponse<byte[]> response = editor.send(action, body).join();
        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(error(response)).contains(words);
        assertThat(editor.settings(0)).isEqualTo(json(STANDARD));
    }

    @Test
    void aBrokenFileFailsOnlyItsOwnBracket() throws IOException {
        Files.writeString(card.resolve("a2.png"), "no picture");
        assertThat(error(editor.send("frames", "{'bracket':0}").join())).contains("a2.png");
        assertThat(editor.picture("render", "{'bracket':1,'settings':{},'side':80}")
                        .width())
                .isEqualTo(80);
    }

    private static String error(HttpResponse<byte[]> response) {
        return json(new String(response.body(), UTF_8))
                .getAsJsonObject()
                .get("error")
                .getAsString();
    }
}
