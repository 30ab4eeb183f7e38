package dev.exposurefusion.cli;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Part;
import dev.exposurefusion.api.plugin.Plugin;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.pipeline.internal.shared.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** {@code methods}: the methods, parts and parameters that were found. */
final class MethodsCommand {
    private static final List<Kind> KINDS = List.of(
            new Kind("methods", FusionMethod.class),
            new Kind("remappers", Remapper.class),
            new Kind("metrics", WeightMetric.class),
            new Kind("blenders", Blender.class),
            new Kind("pyramids", Pyramid.class),
            new Kind("finishers", Finisher.class));

    private final Arguments arguments;
    private final Terminal terminal;
    private final Plugins plugins;
    private final List<String> failures;

    MethodsCommand(Arguments arguments, Terminal terminal) {
        this.arguments = arguments;
        this.terminal = terminal;
        this.plugins = PluginJars.load(arguments, terminal);
        this.failures = new ArrayList<>(plugins.failures());
    }

    int run() {
        for (String name : arguments.operands()) {
            if (KINDS.stream()
                    .flatMap(kind -> plugins.all(kind.type).stream())
                    .noneMatch(plugin -> plugin.name().equals(name))) {
                throw new ConfigurationException(
                        "no method or part is called '" + name + "'; 'fusion methods' lists them all");
            }
        }
        String standard = Fusion.standard().name();
        Map<String, Object> document = Json.object("default", standard);
        for (Kind kind : KINDS) {
            List<Entry> entries = entries(kind);
            if (arguments.has(Option.JSON)) {
                document.put(
                        kind.title, entries.stream().map(MethodsCommand::json).toList());
            } else if (!entries.isEmpty()) {
                print(kind, entries, standard);
            }
        }
        if (arguments.has(Option.JSON)) {
            document.put("failures", failures);
            terminal.printDocument(Json.bytes(document));
        } else if (!failures.isEmpty()) {
            terminal.print("PROBLEMS");
            failures.forEach(failure -> terminal.print("  " + failure));
        }
        return Main.DONE;
    }

    private List<Entry> entries(Kind kind) {
        List<Entry> entries = new ArrayList<>();
        for (Plugin plugin : plugins.all(kind.type)) {
            if (!arguments.operands().isEmpty() && !arguments.operands().contains(plugin.name())) {
                continue;
            }
            try {
                List<Parameter<?>> parameters = kind.type == FusionMethod.class
                        ? Fusion.method((FusionMethod) plugin, plugins).parameters()
                        : List.copyOf(((Part) plugin).parameters());
                entries.add(new Entry(plugin.name(), String.valueOf(plugin.description()), parameters));
            } catch (RuntimeException | LinkageError broken) {
                String failure = "'" + plugin.name() + "' (" + plugin.getClass().getName() + ") cannot be used: "
                        + Explanation.of(broken);
                failures.add(failure);
                terminal.warn(failure);
            }
        }
        return entries;
    }

    private void print(Kind kind, List<Entry> entries, String standard) {
        terminal.print(kind.title.toUpperCase(Locale.ROOT));
        for (Entry entry : entries) {
            boolean isDefault = kind.type == FusionMethod.class && entry.name.equals(standard);
            terminal.print("  " + entry.name + (isDefault ? " (default)" : "") + "  " + entry.description);
            Help.printParameters(entry.parameters, "      ", terminal);
        }
        terminal.print("");
    }

    private static Map<String, Object> json(Entry entry) {
        List<Object> parameters = new ArrayList<>();
        for (Parameter<?> parameter : entry.parameters) {
            parameters.add(Json.object(
                    "name",
                    parameter.name(),
                    "type",
                    parameter.type() == Double.class
                            ? "number"
                            : parameter.type().getSimpleName().toLowerCase(Locale.ROOT),
                    "default",
                    Json.value(parameter.defaultValue()),
                    "automatic",
                    parameter.isAutomatic(),
                    "range",
                    parameter.range(),
                    "help",
                    parameter.help()));
        }
        return Json.object("name", entry.name, "description", entry.description, "parameters", parameters);
    }

    private record Kind(String title, Class<? extends Plugin> type) {}

    private record Entry(String name, String description, List<Parameter<?>> parameters) {}
}
