package dev.exposurefusion.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.fixtures.Outside;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.RawFiles;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.pipeline.Settings;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.spark.deploy.SparkSubmit;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Submits the built jar to Spark's local master, bound to loopback, and runs the built command beside it. */
class SparkBatchTest {
    private static final Path ROOT = Path.of(System.getProperty("fusion.root"));

    @TempDir
    Path folder;

    private Path card;

    /** Where the job reads and writes. */
    private List<String> places;

    private record Run(int code, String out, String err) {}

    @BeforeEach
    void shootThreeBrackets() throws IOException {
        card = Files.createDirectory(folder.resolve("memory card"));
        places = List.of(card.toString(), "-o", folder.resolve("spark").toString());
        for (int i = 0; i < 9; i++) {
            ImageFiles.write(
                    Pictures.handHeld(200, 150, i / 3).get(i % 3),
                    card.resolve("IMG " + i + (i < 6 ? ".jpg" : ".png")));
        }
    }

    @Test
    void getsTheBytesOfTheCommandSurvivesABadBracketAndResumes() throws Exception {
        Path broken = card.resolve("IMG 4.jpg");
        byte[] whole = Files.readAllBytes(broken);
        assertThat(command("--deghost", "--quality", "90").code()).isZero();
        Files.write(broken, Arrays.copyOf(whole, whole.length / 2));

        Run first = submit(List.of(), "--deghost", "--quality", "90");
        assertThat(first.code()).as(first.err()).isEqualTo(1);
        assertThat(first.out()).containsPattern("failed +IMG 3-fused.jpg.*: .*IMG 4.jpg");
        assertThat(names("spark")).containsExactly("IMG 0-fused.jpg", "IMG 6-fused.png");

        Path done = folder.resolve("spark/IMG 0-fused.jpg");
        Files.setLastModifiedTime(done, FileTime.fromMillis(0));
        Files.write(broken, whole);
        Run second = submit(List.of(), "--deghost", "--quality", "90");
        assertThat(second.code()).as(second.err()).isZero();
        assertThat(second.out()).contains("skipped  IMG 0-fused.jpg", "done     IMG 3-fused.jpg");
        assertThat(Files.getLastModifiedTime(done).toMillis()).isZero();
        assertSameResults();
    }

    @Test
    void anOutdatedResultIsMadeAgainAndTheUsersFileIsKept() throws Exception {
        assertThat(command("--quality", "70").code()).isZero();
        Path results = Files.move(folder.resolve("command"), folder.resolve("spark"));
        Path retouched = Files.writeString(results.resolve("IMG 3-fused.jpg"), "retouched", StandardOpenOption.APPEND);
        byte[] before = Files.readAllBytes(retouched);

        Run run = submit(List.of());
        assertThat(run.code()).as(run.out() + run.err()).isZero();

        assertThat(command().code()).isZero();
        assertThat(results.resolve("IMG 0-fused.jpg"))
                .hasSameBinaryContentAs(folder.resolve("command/IMG 0-fused.jpg"));
        assertThat(results.resolve("IMG 3-2-fused.jpg"))
                .hasSameBinaryContentAs(folder.resolve("command/IMG 3-fused.jpg"));
        assertThat(retouched).hasBinaryContent(before);
    }

    @Test
    void savedSettingsReachTheTasksAndOptionsBesideThemWin() throws Exception {
        Path given = Files.writeString(
                folder.resolve("given.txt"),
                "fusion-settings = 1\nmethod = mertens\nparameter.contrast = 0,5\nquality = 70\n");
        Run run = submit(List.of(), "--settings", given.toString(), "--quality", "85", "--save-settings", "saved.txt");
        assertThat(run.code()).as(run.out() + run.err()).isZero();

        assertThat(command("-m", "mertens", "-p", "contrast=0.5", "--quality", "85")
                        .code())
                .isZero();
        assertSameResults();
        assertThat(Settings.read(folder.resolve("saved.txt")))
                .isEqualTo(Settings.read(folder.resolve("spark/IMG 0-fused.jpg")));
    }

    @Test
    void furtherOutputsGoIntoTheirSubfolders() throws Exception {
        String small = Files.writeString(folder.resolve("small.txt"), "fusion-settings = 2\nsize = 50")
                .toString();
        Run run = submit(List.of(), "--rotate", "2", "--also", small);
        assertThat(run.code()).as(run.out() + run.err()).isZero();
        assertThat(command("--rotate", "2", "--also", small).code()).isZero();
        for (String name : List.of("IMG 3-fused.jpg", "small/IMG 3-fused.jpg")) {
            assertThat(folder.resolve("spark/" + name)).hasSameBinaryContentAs(folder.resolve("command/" + name));
        }
    }

    @Test
    void preferRawTakesTheRawOfEachPair() throws Exception {
        Outside.require("dcraw_emu");
        for (int i = 0; i < 9; i++) {
            Files.write(card.resolve("IMG " + i + ".dng"), new RawFiles(128, 96, (c, x, y) -> 0.2).shoot(1, 0));
        }
        Run run = submit(List.of(), "--prefer-raw", "-m", "mertens");
        assertThat(run.code()).as(run.out() + run.err()).isZero();
        assertThat(run.out()).contains("<- IMG 0.dng, IMG 1.dng, IMG 2.dng");
        assertThat(command("--prefer-raw", "-m", "mertens").code()).isZero();
        assertSameResults();
    }

    @Test
    void tasksFindAPluginThatIsGivenWithJars() throws Exception {
        Run without = submit(List.of(), "-m", "contrast-only");
        assertThat(without.code()).isEqualTo(2);
        assertThat(without.err()).contains("contrast-only");

        Path jar = pluginJar(ContrastOnly.class);
        Run with = submit(List.of("--jars", jar.toString()), "-m", "contrast-only", "--crop", "--format", "tif");
        assertThat(with.code()).as(with.out() + with.err()).isZero();
        assertThat(command("--plugins", jar.getParent().toString(), "-m", "contrast-only", "--crop", "--format", "tif")
                        .code())
                .isZero();
        assertSameResults();
    }

    @Test
    void onHdfsAKilledTaskIsRunAgainAndLeavesNothingBehind() throws Exception {
        Path jar = pluginJar(KilledOnce.class);
        Configuration configuration = new Configuration();
        configuration.set("dfs.datanode.hostname", "127.0.0.1");
        try (MiniDFSCluster cluster =
                new MiniDFSCluster.Builder(configuration, folder.resolve("hdfs").toFile()).build()) {
            cluster.waitActive();
            FileSystem hdfs = cluster.getFileSystem();
            hdfs.copyFromLocalFile(hadoop(card), hadoop("/card"));
            hdfs.create(hadoop("/results/IMG 0-fused.jpg")).close();
            String root = "hdfs://127.0.0.1:" + cluster.getNameNodePort();
            places = List.of(root + "/card", "-o", root + "/results");

            Run run = submit(List.of("--jars", jar.toString()), "-m", "killed-once", "--deghost", "--strip");
            assertThat(run.code()).as(run.out() + run.err()).isZero();
            assertThat(run.out()).contains("killing task 0", "killing task 2", "done     IMG 0-fused.jpg");
            hdfs.copyToLocalFile(false, hadoop("/results"), hadoop(folder.resolve("spark")), true);
        }
        // The seal holds a hash of the settings, so the command must be given the same ones.
        Run direct = command("--plugins", jar.getParent().toString(), "-m", "killed-once", "--deghost", "--strip");
        assertThat(direct.code()).as(direct.err()).isZero();
        assertSameResults();
    }

    private static org.apache.hadoop.fs.Path hadoop(Object path) {
        return new org.apache.hadoop.fs.Path(path.toString());
    }

    private void assertSameResults() throws IOException {
        assertThat(names("spark")).hasSize(3).isEqualTo(names("command"));
        for (String name : names("spark")) {
            assertThat(folder.resolve("spark").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("command").resolve(name));
        }
    }

    private List<String> names(String results) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(results))) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private Run command(String... options) throws Exception {
        List<String> words = new ArrayList<>(
                List.of("-jar", ROOT.resolve("fusion-cli/target/fusion.jar").toString(), "batch"));
        return java(
                words, List.of(card.toString(), "-o", folder.resolve("command").toString()), options);
    }

    private Run submit(List<String> sparkOptions, String... options) throws Exception {
        // Only Spark's own jars, so that all else must come from the jar that is submitted.
        String spark = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.endsWith(".jar")
                        && !entry.matches(
                                ".*(fusion-[^/\\\\]*|picocli.*|.*minicluster.*|ejml.*|twelvemonkeys.*)\\.jar"))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> words = new ArrayList<>(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        words.addAll(List.of("-cp", spark, SparkSubmit.class.getName(), "--master", "local[2]"));
        for (String setting : List.of("ui.enabled=false", "driver.host=127.0.0.1", "driver.bindAddress=127.0.0.1")) {
            words.addAll(List.of("--conf", "spark." + setting));
        }
        words.addAll(sparkOptions);
        words.add(ROOT.resolve("fusion-spark/target/fusion-spark.jar").toString());
        return java(words, places, options);
    }

    private Run java(List<String> words, List<String> folders, String... options) throws Exception {
        words.addAll(
                0,
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1"));
        words.addAll(folders);
        words.addAll(List.of("--count", "3"));
        words.addAll(List.of(options));
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(Map.of("SPARK_LOCAL_IP", "127.0.0.1", "SPARK_LOCAL_HOSTNAME", "localhost"));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("the process ends")
                    .isTrue();
            return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
        }
    }

    private Path pluginJar(Class<? extends FusionMethod> method) throws IOException {
        Path jar = Files.createDirectory(folder.resolve("plugins")).resolve("plugin.jar");
        String classFile = method.getName().replace('.', '/') + ".class";
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
                InputStream in = method.getResourceAsStream("/" + classFile)) {
            out.putNextEntry(new JarEntry(classFile));
            in.transferTo(out);
            out.putNextEntry(new JarEntry("META-INF/services/" + FusionMethod.class.getName()));
            out.write(method.getName().getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }
}
