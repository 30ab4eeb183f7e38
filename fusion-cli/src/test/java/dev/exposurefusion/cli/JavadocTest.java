package dev.exposurefusion.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

class JavadocTest {
    private final List<String> undocumented = new ArrayList<>();

    @Test
    void allThatALibraryExportsHasAComment() throws IOException {
        List<Path> sources = new ArrayList<>();
        for (String library :
                List.of("api", "core", "io", "metrics", "detail", "singleimage", "align", "pipeline", "testkit")) {
            Path main = Path.of(System.getProperty("fusion.root"), "fusion-" + library, "src/main/java/dev");
            try (Stream<Path> files = Files.walk(main)) {
                files.filter(file -> file.toString().endsWith(".java")
                                && !main.relativize(file).toString().contains("internal"))
                        .forEach(sources::add);
            }
        }
        assertThat(sources).hasSizeGreaterThan(40);
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
            JavacTask task = (JavacTask)
                    compiler.getTask(null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
            for (CompilationUnitTree unit : task.parse()) {
                unit.getTypeDecls()
                        .forEach(
                                type -> check(Trees.instance(task), new TreePath(new TreePath(unit), type), false, ""));
            }
        }
        assertThat(undocumented).isEmpty();
    }

    private void check(Trees trees, TreePath path, boolean inInterface, String owner) {
        Tree tree = path.getLeaf();
        if (tree instanceof ClassTree type && isExported(type.getModifiers(), inInterface)) {
            require(trees, path, owner + type.getSimpleName());
            for (Tree member : type.getMembers()) {
                check(
                        trees,
                        new TreePath(path, member),
                        type.getKind() == Tree.Kind.INTERFACE,
                        owner + type.getSimpleName() + ".");
            }
        } else if (tree instanceof MethodTree method && isExported(method.getModifiers(), inInterface)) {
            require(trees, path, owner + method.getName());
        } else if (tree instanceof VariableTree field && isExported(field.getModifiers(), inInterface)) {
            require(trees, path, owner + field.getName());
        }
    }

    private void require(Trees trees, TreePath path, String name) {
        if (trees.getDocComment(path) == null) {
            undocumented.add(name);
        }
    }

    private static boolean isExported(ModifiersTree modifiers, boolean inInterface) {
        Set<Modifier> flags = modifiers.getFlags();
        boolean visible = flags.contains(Modifier.PUBLIC)
                || flags.contains(Modifier.PROTECTED)
                || (inInterface && !flags.contains(Modifier.PRIVATE));
        return visible
                && modifiers.getAnnotations().stream()
                        .noneMatch(annotation -> annotation.toString().startsWith("@Override"));
    }
}
