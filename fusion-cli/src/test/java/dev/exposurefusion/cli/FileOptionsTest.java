package dev.exposurefusion.cli;

import static dev.exposurefusion.cli.Run.fusion;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.RawFiles;
import dev.exposurefusion.fixtures.TagBlock;
import dev.exposurefusion.io.ImageFiles;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options that say how files are to be read. */
class FileOptionsTest {
    @TempDir
    Path temp;

    @Test
    void preferRawTakesTheRawOfAPair() throws IOException {
        Outside.require("dcraw_emu");
        Path card = Files.createDirectory(temp.resolve("card"));
        Files.write(card.resolve("a.dng"), new RawFiles(128, 96, (c, x, y) -> 0.2).shoot(1, 0));
        ImageFiles.write(Pictures.scene(64, 48), card.resolve("a.jpg"));

        fusion("fuse", card, "-o", temp.resolve("jpeg.tif")).succeeds();
        fusion("fuse", card, "-o", temp.resolve("raw.tif"), "--prefer-raw").succeeds();

        assertThat(ImageFiles.describe(temp.resolve("jpeg.tif")).width()).isEqualTo(64);
        assertThat(ImageFiles.describe(temp.resolve("raw.tif")).width()).isEqualTo(128);
    }

    @Test
    void twelveBitsInSixteenNeedNoWhiteLevel() throws IOException {
        List<Path> frames = Cards.write(
                Cards.ROOM.stream()
                        .map(frame -> Pictures.draw(
                                300, 200, 3, SampleType.UINT16, (c, x, y) -> frame.sample(c, x, y) * 4095 / 65535))
                        .toList(),
                temp);
        Path out = temp.resolve("out.png");

        assertThat(fusion("fuse", frames, "-o", out).succeeds().err()).isEmpty();
        assertThat(Pictures.psnr(ImageFiles.read(out), Fusion.standard().fuse(Cards.ROOM)))
                .isGreaterThan(40);
        assertThat(fusion("fuse", frames, "-o", out, "--white-level", 4095)
                        .succeeds()
                        .err())
                .isEmpty();
        assertThat(Pictures.psnr(ImageFiles.read(out), Fusion.standard().fuse(Cards.ROOM)))
                .isGreaterThan(40);
    }

    @Test
    void aCroppedGeoTiffStaysInItsPlaceOnTheMap() throws Exception {
        Metadata onMap = Metadata.none()
                .withExif(new TagBlock()
                        .with(33550, DoubleBuffer.wrap(new double[] {2, 2, 0}))
                        .with(33922, DoubleBuffer.wrap(new double[] {0, 0, 0, 1000, 5000, 0}))
                        .toBytes());
        List<Path> frames = new ArrayList<>();
        for (Image frame : Pictures.handHeld(240, 160, 1)) {
            frames.add(temp.resolve(frames.size() + ".tif"));
            ImageFiles.write(frame.withMetadata(onMap), frames.get(frames.size() - 1));
        }
        Path report = temp.resolve("report.json");

        fusion("fuse", frames, "--crop", "--reference", 1, "--report", report, "-o", temp.resolve("out.tif"))
                .succeeds();

        JsonObject area = JsonParser.parseString(Files.readString(report))
                .getAsJsonObject()
                .getAsJsonObject("area");
        assertThat(area.get("x").getAsInt()).isGreaterThanOrEqualTo(6);
        assertThat(Outside.run(temp, "exiftool -s3 -ModelTiePoint out.tif"))
                .isEqualTo(
                        "0 0 0 %d %d 0\n",
                        1000 + 2 * area.get("x").getAsInt(),
                        5000 - 2 * area.get("y").getAsInt());
    }
}
