package dev.exposurefusion.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.exposurefusion.cli.Cards.ROOM;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.pipeline.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The editor loses no work, and replaces no file unasked. */
class EditorSafetyTest extends InBrowser {
    @Test
    void editsOfEachMethodAndTheExportOptionsOutliveTheCommand() throws Exception {
        List<Path> files = Cards.write(ROOM, card);
        try (Editing editor = new Editing(card, "-o", out)) {
            open(editor);
            type("Tint", "0.3");
            chooseMethod("mertens");
            assertThat(page.locator("#notice")).containsText("Moving things are now left alone");
            type("Optimum", "0.4");
            press("e");
            page.getByLabel("Longer side").fill("150");
            assertThat(page.locator("#command")).hasValue(Pattern.compile("--size 150"));
        }
        assertThat(Cards.names(card)).hasSize(3);
        Files.move(files.get(0), card.resolve("0.png"));
        try (Editing editor = new Editing(card, "-o", out)) {
            open(editor);
            assertThat(value("Optimum")).isEqualTo(0.4);
            chooseMethod("structure");
            assertThat(slider("Tint")).hasAttribute("aria-valuetext", "+0.30");
            button("Export…").click();
            assertThat(page.getByLabel("Longer side")).hasValue("150");
        }
    }

    @Test
    void aStaleTabIsBroughtUpToDateAndOverwritesNothing() throws Exception {
        Cards.write(ROOM, card);
        try (Editing editor = new Editing(card, "-o", out)) {
            Page first = page;
            first.route("**/state", route -> route.abort());
            open(editor);
            page = first.context().newPage();
            Page second = page;
            open(editor);
            type("Tint", "0.3");

            page = first;
            page.bringToFront();
            page.getByLabel("Temperature, as a number").fill("0.5");
            press("Enter");
            assertThat(page.locator("#notice")).containsText("Another window has changed this bracket");
            assertThat(slider("Tint")).hasAttribute("aria-valuetext", "+0.30");
            type("Temperature", "0.5");

            page = second;
            page.bringToFront();
            assertThat(slider("Temperature")).hasAttribute("aria-valuetext", "+0.50");
            type("Tint", "0.1");

            page = first;
            page.bringToFront();
            button("Export…").click();
            button("Export").click();
            assertThat(page.locator("#export-error")).containsText("Nothing was exported");
            assertThat(out.resolve("1-fused.png")).doesNotExist();
        }
    }

    @Test
    void aRetouchedResultIsKeptUnlessTheUserChoosesToReplaceIt() throws Exception {
        Path result = out.resolve("1-fused.png");
        Run.fusion("fuse", Cards.write(ROOM, card), "-o", result).succeeds();
        byte[] retouched = Files.readAllBytes(Files.writeString(result, "retouched", StandardOpenOption.APPEND));
        try (Editing editor = new Editing(card, "-o", out)) {
            open(editor);
            button("Export…").click();
            assertThat(page.locator("#export-conflict")).containsText("Another program wrote or changed 1-fused.png");
            button("Export").click();
            assertThat(page.locator("#export-files")).containsText("Wrote 1-2-fused.png");
            assertThat(result).hasBinaryContent(retouched);

            page.locator("#export-replace").selectOption("true");
            button("Export").click();
            assertThat(page.locator("#export-files")).containsText("Wrote 1-fused.png");
            assertThat(result).hasSameBinaryContentAs(out.resolve("1-2-fused.png"));
        }
    }

    @Test
    void failuresAndStraysStayInViewAndOnlyMatchingResultsAreTicked(@TempDir Path other) throws Exception {
        List<Path> files = Cards.write(List.of(ROOM.get(0), ROOM.get(1), ROOM.get(1), ROOM.get(2), ROOM.get(2)), card);
        Run.fusion("fuse", Cards.write(ROOM.subList(1, 3), other), "-p", "tint=1", "-o", out.resolve("1-fused.png"))
                .succeeds();
        try (Editing editor = new Editing(card, "--count", 2, "-o", out)) {
            open(editor);
            assertThat(page.locator("#problems")).containsText("5.png is left out");
            assertThat(button("1.png")).isVisible();
            assertThat(value("Tint")).isZero();
            Files.writeString(files.get(3), "no picture");

            press("e");
            button("Export all 2").click();
            assertThat(page.locator("#export-summary")).containsText("1 of 2 failed");
            button("Close").click();
            page.reload();

            assertThat(page.locator("#problems")).containsText(Pattern.compile("3.png was not exported: .*4.png"));
            assertThat(button("1.png, exported")).isVisible();
            assertThat(button("3.png, failed")).isVisible();
        }
    }

    @Test
    void slidersStoreOffsetsAndUndoAsTheyShould() throws Exception {
        Cards.write(List.of(ROOM.get(0), ROOM.get(1), ROOM.get(1), ROOM.get(2)), card);
        try (Editing editor = new Editing(card, "--count", 2, "-o", out)) {
            open(editor);
            double chosen = value("Brightness");
            slider("Brightness").dblclick(new Locator.DblclickOptions().setPosition(12, 10));
            assertThat(slider("Brightness")).hasAttribute("aria-valuetext", Pattern.compile("automatic"));
            assertThat(button("Undo")).isDisabled();

            for (int step = 0; step < 3; step++) {
                slider("Brightness").press("Shift+ArrowRight");
                assertThat(page.getByLabel("Brightness, as a number"))
                        .hasValue(String.format(Locale.ROOT, "%+.2f", chosen + 0.1 * (step + 1)));
            }
            type("Tint", "0.3");
            press("Control+z", "Control+z", "Control+z");
            assertThat(page.getByLabel("Brightness, as a number"))
                    .hasValue(String.format(Locale.ROOT, "%+.2f", chosen + 0.1));

            button("Copy to all").click();
            assertThat(button("3.png, edited")).isVisible();
            button("Undo").click();
            assertThat(button("3.png")).isVisible();
            assertThat(button("1.png, edited")).isVisible();

            page.locator("#deghost").press("t");
            assertThat(page.locator("#caption")).isEmpty();
            button("Export…").click();
            assertThat(page.locator("#command")).hasValue(Pattern.compile("brightness=auto\\+0.1 "));
        }
    }

    @Test
    void cropsAnglesAndTakenAreasWorkTogetherAndExportWithAWebCopy() throws Exception {
        Cards.write(Pictures.handHeld(600, 400, 1), card);
        Path results = out.resolve("new");
        try (Editing editor = new Editing(card, "-o", results, "--take", "2:500,300,100,100")) {
            open(editor);
            page.locator("#crop").check();
            assertThat(page.locator("#facts")).not().containsText("600 × 400");
            assertThat(page.locator("#takes li")).not().containsText("100 × 100");
            button("Take an area").click();
            awaitPicture();
            String before = page.locator("#takes li").innerText();
            drag(page.locator("#outlines div").boundingBox(), 0, 0, -0.5, -0.5);
            page.mouse().up();
            assertThat(page.locator("#takes li")).not().hasText(before);

            page.locator("#aspect").selectOption("1:1");
            button("Crop").click();
            assertThat(page.locator("#selection")).isVisible();
            awaitPicture();
            drag(page.locator("#selection").boundingBox(), 1, 1, 0.8, 0.7);
            page.mouse().up();
            press("Enter");
            assertThat(page.locator("#facts")).containsText(Pattern.compile(" (\\d+) × \\1$"));
            type("Rotate", "10");
            page.locator("#lens").click();
            assertThat(page.locator("#error")).containsText("so the lens cannot be corrected.");
            assertThat(page.locator("#error")).not().containsText("--");
            assertThat(page.locator("#lens")).not().isChecked();

            button("Export…").click();
            page.getByLabel("Format").selectOption("tif");
            page.getByLabel("Depth").selectOption("32");
            page.getByLabel("Format").selectOption("png");
            assertThat(page.getByLabel("Depth")).hasValue("16");
            page.getByLabel("Also write a copy for web").check();
            button("Export").click();
            assertThat(page.locator("#export-files")).containsText("Wrote 1-fused.png, 1-fused-web.jpg");
            Image exported = ImageFiles.read(results.resolve("1-fused.png"));
            assertThat(page.locator("#facts")).containsText(exported.width() + " × " + exported.width());
            assertThat(Settings.read(results.resolve("1-fused.png")).toString())
                    .contains("rotate = 10", "area = ", "take = 2:");
            Editing.assertWrites(page.locator("#command").inputValue(), results.resolve("1-fused-web.jpg"));

            page.getByLabel("Preset").selectOption("web");
            assertThat(page.getByLabel("Longer side")).hasValue("2048");
        }
    }

    @Test
    void theCommandCreatesAMissingFolder() throws Exception {
        Cards.write(ROOM, card);
        try (Editing editor = new Editing(card, "-o", out.resolve("a/b"))) {
            open(editor);
            button("Export…").click();
            assertThat(page.locator("#command")).hasValue(Pattern.compile("^mkdir .*b\"? && fusion fuse "));
        }
    }

    @Test
    void bracketsAreSplitAndJoinedAndFramesLeftOut() throws Exception {
        Cards.write(List.of(ROOM.get(0), ROOM.get(1), ROOM.get(1), ROOM.get(2)), card);
        try (Editing editor = new Editing(card, "--count", 2, "-o", out)) {
            open(editor);
            type("Tint", "0.3");
            page.getByText("Files of this bracket").click();
            button("Join with the next bracket").click();
            assertThat(page.locator("#facts")).containsText("4 frames");
            page.getByLabel("Use 2.png").click();
            assertThat(page.locator("#facts")).containsText("3 frames");
            button("Start a new bracket at 4.png").click();
            assertThat(button("4.png, edited")).isVisible();
        }
        try (Editing editor = new Editing(card, "--count", 2, "-o", out)) {
            open(editor);
            assertThat(page.locator("#files input")).hasCount(3);
            assertThat(page.locator("#facts")).containsText("2 frames");
            assertThat(value("Tint")).isEqualTo(0.3);
        }
    }

    /** Waits until the server has the value. */
    private void type(String name, String value) {
        page.getByLabel(name + ", as a number").fill(value);
        page.waitForResponse("**/change", () -> press("Enter"));
        assertThat(page.locator(".slider.given").filter(new Locator.FilterOptions().setHasText(name)))
                .isVisible();
    }

    private void chooseMethod(String name) {
        page.getByText("Method", new Page.GetByTextOptions().setExact(true)).click();
        page.getByLabel("Fuse with").selectOption(name);
    }
}
