package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.RawFiles;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ReadOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertedFilesTest {
    @TempDir
    Path folder;

    private static byte[] raw(double exposure, int second) {
        return new RawFiles(
                        128,
                        96,
                        (c, x, y) -> (x < 64 ? 0.05 : 1.5) * (0.6 + 0.4 * Math.sin(x / 5.0) * Math.sin(y / 4.0)))
                .shoot(exposure, second);
    }

    @Test
    void onlyPathsStartAConverterUnasked() throws Exception {
        Outside.require("dcraw_emu");
        Inputs upload = Inputs.bytes(List.of(raw(1, 0)));
        Inputs file = Inputs.files(List.of(Files.write(folder.resolve("a.dng"), raw(1, 0))));
        Pipeline limited = Pipeline.standard().reading(ReadOptions.defaults().withMaxFrames(3));
        assertThatThrownBy(() -> limited.fuse(upload))
                .satisfies(refusal -> assertThat(refusal.toString()).contains("withConverters"));
        assertThatThrownBy(() -> limited.reading(ReadOptions.defaults().withConverters(false))
                        .fuse(file))
                .satisfies(refusal -> assertThat(refusal.toString()).contains("withConverters"));
        assertThat(limited.fuse(file)
                        .image()
                        .hasSameSamples(limited.reading(ReadOptions.defaults().withConverters(true))
                                .fuse(upload)
                                .image()))
                .isTrue();
    }

    @Test
    void aJpegMadeFromRawHasTheTagsThatTheStandardRequires() throws Exception {
        Outside.require("dcraw_emu");
        Pipeline.standard().run(List.of(Files.write(folder.resolve("a.dng"), raw(1, 0))), folder.resolve("a.jpg"));
        assertThat(Outside.run(folder, "exiftool -s3 -validate -warning -a a.jpg"))
                .isEqualTo("OK\n");
    }

    @Test
    void aMixedCardGivesOnePictureForEachBracketWithItsCameraData() throws Exception {
        Outside.require("dcraw_emu");
        Path card = Files.createDirectory(folder.resolve("card"));
        for (int i = 0; i < 9; i++) {
            byte[] raw = raw(Math.pow(4, i % 3 - 1), i / 3 * 60);
            Image developed = ImageFiles.read(raw, ReadOptions.defaults().withConverters(true));
            ImageFiles.write(developed, (i < 6 ? folder : card).resolve("IMG_" + i + ".jpg"));
            if (i < 3) {
                Files.write(card.resolve("IMG_" + i + ".dng"), raw);
            } else if (i < 6) {
                Outside.run(folder, "heif-enc -q 90 IMG_" + i + ".jpg -o card/IMG_" + i + ".heic");
            }
            if (i % 3 == 1) {
                ImageFiles.write(
                        developed.crop(0, 0, 50, 50), card.resolve("IMG_" + i + (i == 1 ? ".jpg" : "-edit.jpg")));
            }
        }
        BatchReport report = Pipeline.standard().batch().run(card, folder.resolve("out"));
        assertThat(report.jobs(BatchJob.Status.DONE))
                .extracting(BatchJob::resultName)
                .containsExactly("IMG_0-fused.tif", "IMG_3-fused.jpg", "IMG_6-fused.jpg");
        Image fromRaw = ImageFiles.read(folder.resolve("out/IMG_0-fused.tif"));
        for (BatchJob job : report.jobs()) {
            assertThat(job.frames()).hasSize(3);
            assertThat(Pictures.psnr(ImageFiles.read(folder.resolve("out").resolve(job.resultName())), fromRaw))
                    .isGreaterThan(30);
            assertThat(Outside.run(folder, "exiftool -n -T -LensModel -GPSLatitude out/" + job.resultName()))
                    .isEqualTo("50mm test lens\t47.25\n");
        }
    }
}
