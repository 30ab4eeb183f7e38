package dev.exposurefusion.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.exposurefusion.cli.Cards.ROOM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class EditorPageTest extends InBrowser {
    private static final String HOSTILE_NAME = "1<img src=x onerror=\"window.injected=1\">'$(false)";

    @Test
    void openDragZoomTakeUndoReloadAndExport() throws Exception {
        List<Image> frames = ROOM.stream()
                .map(frame -> Pictures.draw(1500, 1000, 3, (c, x, y) -> frame.sample(c, x / 5, y / 5)))
                .toList();
        List<Path> files = new ArrayList<>(Cards.write(frames, card));
        files.set(0, Files.move(files.get(0), card.resolve(HOSTILE_NAME + ".png")));
        try (Editing editor = new Editing(files, "-o", out)) {
            open(editor);
            assertThat(page.locator("h1")).hasText(HOSTILE_NAME + ".png");
            assertThat(page.locator("#histogram path")).hasCount(3);
            double chosen = (Double) Pipeline.standard()
                    .fuse(Inputs.files(files))
                    .report()
                    .parameters()
                    .get("shadows");
            assertThat(value("Shadows")).isCloseTo(chosen, within(0.006));
            double before = Pictures.meanLuma(seen());

            // The picture follows while the button is still down.
            String preview = page.locator("#preview img").getAttribute("src");
            drag(slider("Brightness").boundingBox(), 0.5, 0.5, 0.3, 0.5);
            assertThat(page.locator("#preview img")).not().hasAttribute("src", preview);
            assertThat(button("Undo")).isDisabled();
            page.mouse().up();
            assertThat(button("Undo")).isEnabled();
            double brightness = value("Brightness");
            assertThat(brightness).isLessThan(-1);
            Image darker = Pipeline.standard()
                    .with("brightness", brightness)
                    .fuse(Inputs.files(files))
                    .image();
            assertThat(Pictures.meanLuma(seen()))
                    .isCloseTo(Pictures.meanLuma(lowerHalf(darker)), within(0.005))
                    .isLessThan(before - 0.05);

            button("100%").click();
            assertThat(page.locator("#region img")).isVisible();
            assertThat(page.locator("#picture").boundingBox().width).isEqualTo(1500);
            double left = page.locator("#picture").boundingBox().x;
            drag(page.locator("#stage").boundingBox(), 0.5, 0.5, 0.4, 0.5);
            page.mouse().up();
            assertThat(page.locator("#picture").boundingBox().x).isLessThan(left - 90);
            assertShowsAt100(darker);

            page.keyboard().down("1");
            assertThat(page.locator("#caption")).hasText("Frame 1: " + HOSTILE_NAME + ".png");
            assertShowsAt100(frames.get(0));
            page.keyboard().up("1");

            button("Fit").click();
            page.locator("#take-from").selectOption("3");
            for (int taken = 1; taken <= 2; taken++) {
                button("Take an area").click();
                drag(page.locator("#picture").boundingBox(), 0.2 * taken, 0.5, 0.2 * taken + 0.1, 0.75);
                page.mouse().up();
                assertThat(page.locator("#takes li")).hasCount(taken);
                assertThat(page.locator("#caption")).isEmpty();
            }
            button("Undo").click();
            assertThat(page.locator("#takes li")).hasCount(1);

            button("200%").click();
            page.reload();
            awaitControls();
            assertThat(value("Brightness")).isEqualTo(brightness);
            assertThat(page.locator("#takes li")).hasCount(1);
            assertThat(button("Redo")).isEnabled();
            assertThat(button("200%")).hasAttribute("aria-pressed", "true");

            button("Export…").click();
            page.getByLabel("Format").selectOption("jpg");
            page.getByLabel("Longer side").fill("900");
            button("Export").click();
            assertThat(page.locator("#export-files")).containsText("Wrote " + HOSTILE_NAME + "-fused.jpg");
            Path exported = out.resolve(HOSTILE_NAME + "-fused.jpg");
            assertThat(ImageFiles.describe(exported).width()).isEqualTo(900);
            assertThat(Settings.read(exported).toString())
                    .contains("brightness = auto-")
                    .containsPattern("take = 3:(29[89]|30[01]),(49[89]|50[01]),(149|15[0-3]),(249|25[0-3])\n");
            Editing.assertWrites(page.locator("#command").inputValue(), exported);

            assertThat(page.evaluate("window.injected")).isNull();
            assertThat(requested)
                    .filteredOn(url -> !url.startsWith("blob:"))
                    .allMatch(url -> url.startsWith(editor.address.toString()));
        }
    }

    @Test
    void aCardIsEditedFromTheKeyboard() throws Exception {
        Cards.write(List.of(ROOM.get(0), ROOM.get(1), ROOM.get(1), ROOM.get(2)), card);
        try (Editing editor = new Editing(card, "--count", 2, "-o", out)) {
            open(editor);
            assertThat(page.locator("#strip .thumbnail > *")).hasCount(2);
            assertThat(page.locator("body").ariaSnapshot())
                    .as("every control has a name")
                    .doesNotContainPattern("- (button|slider|textbox|combobox|checkbox)(?! \")");
            assertThat(page.evaluate("[document.body.scrollWidth, document.body.scrollHeight]"))
                    .isEqualTo(List.of(1280, 620));
            Image start = seen();

            slider("Tint").press("Shift+ArrowRight");
            assertThat(slider("Tint")).hasAttribute("aria-valuetext", "+0.10");
            slider("Tint").press("Delete");
            assertThat(slider("Tint")).hasAttribute("aria-valuetext", "0.00, automatic");
            page.keyboard().press("Control+z");
            assertThat(slider("Tint")).hasAttribute("aria-valuetext", "+0.10");
            slider("Tint").dblclick();
            assertThat(slider("Tint")).hasAttribute("aria-valuetext", "0.00, automatic");

            press("w", "ArrowUp", "Enter");
            assertThat(slider("Temperature")).not().hasAttribute("aria-valuetext", Pattern.compile("automatic"));
            assertThat(page.locator("#caption")).isEmpty();
            button("Neutral").press("Enter");
            assertThat(button("Neutral")).hasAttribute("aria-pressed", "true");
            assertThat(Pictures.psnr(seen(), start)).isLessThan(35);
            page.keyboard().down("b");
            assertThat(Pictures.psnr(seen(), start)).isGreaterThan(60);
            page.keyboard().up("b");

            press("t", "2", "ArrowLeft", "Shift+ArrowDown", "Enter");
            assertThat(page.locator("#takes li")).containsText("from frame 2");
            button("Copy to all").press("Enter");
            assertThat(button("3.png, edited")).isVisible();
            press(".");
            assertThat(page.locator("h1")).hasText("3.png");
            assertThat(button("Neutral")).hasAttribute("aria-pressed", "true");
            assertThat(page.locator("#takes li")).hasCount(0);

            press("e");
            button("Export all 2").press("Enter");
            assertThat(page.locator("#export-files li")).hasCount(2);
            assertThat(Cards.names(out)).containsExactly(".fusion-drafts", "1-fused.png", "3-fused.png");
            assertThat(Settings.read(out.resolve("3-fused.png")).toString()).contains("look = neutral", "temperature");
        }
    }

    @Test
    void anotherMethodGetsItsControlsAndErrorsAppearInWords() throws Exception {
        Cards.write(ROOM, card);
        Locator error = page.locator("#error p");
        try (Editing editor = new Editing(card, "-m", "eef", "-o", out)) {
            open(editor);
            assertThat(value("Beta")).isEqualTo(0.3);
            assertThat(page.getByLabel("Slope")).isChecked();
            page.getByLabel("Beta, as a number").fill("<b>7");
            press("Enter");
            assertThat(error).hasText("Parameter 'beta' must be 0.05 to 1, not '<b>7'.");
            assertThat(page.getByLabel("Beta, as a number")).hasValue("0.300");

            page.getByText("Method", new Page.GetByTextOptions().setExact(true)).click();
            page.getByLabel("Fuse with").selectOption("mertens");
            assertThat(slider("Optimum")).isVisible();
            assertThat(error).isHidden();

            button("Export…").click();
            page.getByLabel("Longer side").fill("0");
            assertThat(page.locator("#export-error")).containsText("Size must be a whole number from 1 up");
            press("Escape");
        }
        slider("Optimum").press("ArrowRight");
        assertThat(error).containsText("The editor does not answer");
    }
}
