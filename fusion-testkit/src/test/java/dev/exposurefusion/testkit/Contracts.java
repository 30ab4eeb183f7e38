package dev.exposurefusion.testkit;

import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Plugin;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.RunningBlender;
import dev.exposurefusion.api.plugin.WeightMetric;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.Property;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.sessions.JqwikSession;

/** Runs the contracts on plugins that are known only at run time, which inheritance cannot do. */
final class Contracts {
    private Contracts() {}

    static PluginContract<?> of(Plugin given, boolean onePicture) {
        if (given instanceof WeightMetric metric) {
            return new WeightMetricContract() {
                @Override
                protected WeightMetric plugin() {
                    return metric;
                }
            };
        }
        if (given instanceof RunningBlender blender) {
            return new RunningBlenderContract() {
                @Override
                protected RunningBlender plugin() {
                    return blender;
                }
            };
        }
        if (given instanceof Blender blender) {
            return new BlenderContract() {
                @Override
                protected Blender plugin() {
                    return blender;
                }
            };
        }
        if (given instanceof Pyramid pyramid) {
            return new PyramidContract() {
                @Override
                protected Pyramid plugin() {
                    return pyramid;
                }
            };
        }
        if (given instanceof Finisher finisher) {
            return new FinisherContract() {
                @Override
                protected Finisher plugin() {
                    return finisher;
                }
            };
        }
        if (given instanceof Remapper remapper) {
            return new RemapperContract() {
                @Override
                protected Remapper plugin() {
                    return remapper;
                }

                @Override
                protected boolean takesOnePicture() {
                    return onePicture;
                }
            };
        }
        return new FusionMethodContract() {
            @Override
            protected FusionMethod plugin() {
                return (FusionMethod) given;
            }

            @Override
            protected boolean takesOnePicture() {
                return onePicture;
            }
        };
    }

    static List<String> clauses(Class<?> contract) {
        return Arrays.stream(contract.getMethods())
                .filter(method ->
                        method.isAnnotationPresent(Property.class) || method.isAnnotationPresent(Example.class))
                .map(Method::getName)
                .distinct()
                .sorted()
                .toList();
    }

    static void check(PluginContract<?> contract, String clause) {
        Method method = Arrays.stream(contract.getClass().getMethods())
                .filter(candidate -> candidate.getName().equals(clause))
                .findFirst()
                .orElseThrow();
        if (method.getParameterCount() == 0) {
            call(contract, method);
            return;
        }
        JqwikSession.run(() -> {
            RandomGenerator<SampleBracket> brackets = contract.brackets().generator(1000);
            Random random = new Random(clause.hashCode());
            for (int i = 0; i < Integer.getInteger("fusion.tries", 25); i++) {
                call(contract, method, brackets.next(random).value());
            }
        });
    }

    private static void call(Object contract, Method method, Object... arguments) {
        try {
            method.invoke(contract, arguments);
        } catch (InvocationTargetException failed) {
            throw new AssertionError(
                    method.getName() + Arrays.toString(arguments) + ": " + failed.getCause(), failed.getCause());
        } catch (IllegalAccessException hidden) {
            throw new IllegalStateException(hidden);
        }
    }
}
