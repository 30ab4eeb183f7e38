package dev.exposurefusion.cli;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.singleimage.ToneMapping;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The method that {@code -m}, {@code -p} and the options for parts stand for. */
final class MethodChoice {
    private MethodChoice() {}

    static Fusion of(Command command, Arguments arguments, Plugins plugins) {
        Fusion fusion = withParts(command, arguments, plugins);
        if (command == Command.TONEMAP) {
            fusion = ToneMapping.through(fusion);
        }
        for (Map.Entry<String, String> parameter : arguments.parameters().entrySet()) {
            fusion = fusion.with(parameter.getKey(), parameter.getValue());
        }
        return fusion;
    }

    /** Tells whether a method or a part was named. */
    static boolean isMade(Arguments arguments) {
        return Stream.of(Option.METHOD, Option.REMAPPER, Option.METRIC, Option.BLENDER, Option.PYRAMID, Option.FINISHER)
                .anyMatch(arguments::has);
    }

    private static Fusion withParts(Command command, Arguments arguments, Plugins plugins) {
        // Remappers and finishers alone are no method, so they go round the command's own.
        boolean weighsOrBlends =
                arguments.has(Option.METRIC) || arguments.has(Option.BLENDER) || arguments.has(Option.PYRAMID);
        if (!weighsOrBlends && !arguments.has(Option.REMAPPER) && !arguments.has(Option.FINISHER)) {
            return named(command, arguments, plugins);
        }
        Fusion.Builder method = weighsOrBlends && !arguments.has(Option.METHOD)
                ? Fusion.builder()
                : named(command, arguments, plugins).toBuilder();
        arguments.all(Option.REMAPPER).forEach(method::remapper);
        arguments.all(Option.METRIC).forEach(metric -> addMetric(metric, method));
        arguments.all(Option.BLENDER).forEach(method::blender);
        arguments.all(Option.PYRAMID).forEach(method::pyramid);
        arguments.all(Option.FINISHER).forEach(method::finisher);
        return method.plugins(plugins).build();
    }

    private static Fusion named(Command command, Arguments arguments, Plugins plugins) {
        Optional<String> name = arguments.text(Option.METHOD);
        return switch (command) {
            case STACK -> Fusion.method(name.orElse("focus"), plugins);
            case ENHANCE -> Fusion.method(name.orElse("sef"), plugins);
            case TONEMAP -> Fusion.method(name.orElse(ToneMapping.STANDARD_METHOD), plugins);
            default -> name.isPresent() ? Fusion.method(name.get(), plugins) : Fusion.standard();
        };
    }

    private static void addMetric(String word, Fusion.Builder method) {
        String[] nameAndExponent = word.split(":", 2);
        Parameter<Double> exponent = Parameter.number(nameAndExponent[0], 1, 0, 16, "");
        method.metric(nameAndExponent[0], nameAndExponent.length == 1 ? 1 : exponent.parse(nameAndExponent[1]));
    }
}
