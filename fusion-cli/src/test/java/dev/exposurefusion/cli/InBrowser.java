package dev.exposurefusion.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Uses {@code fusion edit} in Chromium, as a person would, in the window of a small laptop. */
abstract class InBrowser {
    /** It only ends a wait that would last for ever. */
    private static final double PATIENCE_MILLISECONDS = 120_000;

    @TempDir
    Path card;

    @TempDir
    Path out;

    private final List<String> errors = new ArrayList<>();
    final List<String> requested = new ArrayList<>();
    private Playwright playwright;
    Page page;

    @BeforeEach
    void startBrowser() {
        Path chromium = Cards.program("chromium", "chromium-browser", "google-chrome");
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        page = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(chromium)
                        .setArgs(List.of("--disable-gpu", "--disable-quic")))
                .newContext()
                .newPage();
        page.setViewportSize(1280, 620);
        page.setDefaultTimeout(PATIENCE_MILLISECONDS);
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLISECONDS);
        page.onPageError(errors::add);
        page.onRequest(request -> requested.add(request.url()));
    }

    @AfterEach
    void stopBrowser() {
        if (playwright != null) {
            playwright.close();
        }
        assertThat(errors).isEmpty();
    }

    void open(Editing editor) {
        page.navigate(editor.address.toString());
        awaitControls();
    }

    /** The sliders have their values once the look has chosen. */
    void awaitControls() {
        awaitPicture();
        assertThat(page.locator("#controls")).hasAttribute("aria-busy", "false");
    }

    void awaitPicture() {
        assertThat(page.locator("#stage")).hasAttribute("aria-busy", "false");
    }

    Image seen() {
        awaitPicture();
        return lowerHalf(ImageFiles.read(page.locator("#picture").screenshot()));
    }

    /** No caption covers it. */
    static Image lowerHalf(Image all) {
        return Resizing.toFit(all.crop(0, all.height() / 2, all.width(), all.height() / 2), 200);
    }

    void assertShowsAt100(Image expected) {
        awaitPicture();
        BoundingBox picture = page.locator("#picture").boundingBox();
        Image shown = ImageFiles.read(page.screenshot()).crop(100, 150, 800, 400);
        assertThat(Pictures.psnr(shown, expected.crop(100 - (int) picture.x, 150 - (int) picture.y, 800, 400)))
                .isGreaterThan(40);
    }

    /** Goes between two points, given in shares of the box, and leaves the button down. */
    void drag(BoundingBox box, double fromX, double fromY, double toX, double toY) {
        page.mouse().move(box.x + fromX * box.width, box.y + fromY * box.height);
        page.mouse().down();
        page.mouse().move(box.x + toX * box.width, box.y + toY * box.height, new Mouse.MoveOptions().setSteps(8));
    }

    void press(String... keys) {
        for (String key : keys) {
            page.keyboard().press(key);
        }
    }

    double value(String name) {
        return Double.parseDouble(slider(name).inputValue());
    }

    Locator slider(String name) {
        return page.getByRole(
                AriaRole.SLIDER, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }
}
