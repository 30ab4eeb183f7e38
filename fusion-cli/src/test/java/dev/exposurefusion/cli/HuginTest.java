package dev.exposurefusion.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hugin's own stitcher, with the stand-in first on the PATH. */
@Tag("jar")
@EnabledOnOs({OS.LINUX, OS.MAC})
class HuginTest {
    @TempDir
    Path temp;

    @ParameterizedTest
    @ValueSource(strings = {"", "structure"})
    void aBracketedProjectOfTwoViewsIsStitchedThroughToEnblend(String method) throws Exception {
        Cards.program("enblend");
        StringBuilder project = new StringBuilder("p f0 w300 h200 v60 E0 R0 n\"TIFF_m c:LZW r:CROP\"\nm i0\n");
        for (int i = 0; i < 6; i++) {
            // Both views have the panorama's lens, shifted sideways.
            ImageFiles.write(Cards.ROOM.get(i % 3).crop(i / 3 * 100, 0, 200, 200), temp.resolve(i + ".tif"));
            project.append(String.format(
                    Locale.ROOT,
                    "i w200 h200 f0 v42.1034 Eev%d r0 p0 y0 d%d e0 j%d n\"%d.tif\"\n",
                    2 - 2 * (i % 3),
                    i < 3 ? 50 : -50,
                    i / 3,
                    i));
        }
        project.append(
                "#hugin_outputLDRBlended false\n#hugin_outputLDRExposureBlended true\n#hugin_blender enblend\n#hugin_outputImageType tif\n#hugin_outputStacksMinOverlap 0.7\n");
        Files.writeString(temp.resolve("p.pto"), project);
        // A checkout whose launcher keeps a record, and runs the jar without building it.
        Path compat = Files.createDirectories(temp.resolve("bin/compat"));
        Files.copy(
                Cards.ROOT.resolve("bin/compat/enfuse"), compat.resolve("enfuse"), StandardCopyOption.COPY_ATTRIBUTES);
        Path launcher = Files.writeString(
                temp.resolve("bin/fusion"),
                "#!/bin/sh\n\"$JAVA\" -jar \"$BUILT\" \"$@\" && cp p_stack_ldr_*.tif \"$KEPT\" 2>/dev/null || true\n");
        Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwx------"));
        Path kept = Files.createDirectory(temp.resolve("kept"));
        ProcessBuilder hugin = new ProcessBuilder(
                        Run.words(Cards.program("hugin_executor"), "--stitching", "--prefix=p", "p.pto"))
                .directory(temp.toFile());
        hugin.environment()
                .putAll(Map.of(
                        "PATH",
                        compat + ":" + System.getenv("PATH"),
                        "HOME",
                        temp.toString(),
                        "FUSION_METHOD",
                        method,
                        "KEPT",
                        kept.toString(),
                        "JAVA",
                        System.getProperty("java.home") + "/bin/java",
                        "BUILT",
                        JarTest.BUILT.toString()));

        Run.process(hugin).succeeds();

        String name = method.isEmpty() ? "additive" : method;
        assertThat(ImageFiles.list(kept))
                .hasSize(2)
                .allSatisfy(stack -> assertThat(
                                ImageFiles.describe(stack).processing().orElseThrow())
                        .startsWith(name));
        assertThat(Pictures.psnr(
                        ImageFiles.read(temp.resolve("p_fused.tif")),
                        (method.isEmpty()
                                        ? Fusion.method(name)
                                        : Fusion.method(name).with("look", "neutral"))
                                .fuse(Cards.ROOM)))
                .isGreaterThan(24);
    }
}
