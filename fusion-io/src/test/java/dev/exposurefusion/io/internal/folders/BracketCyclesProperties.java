package dev.exposurefusion.io.internal.folders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.metadata.CameraSettings;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** A simulated camera shoots time-lapses, whose brackets must be found as they were shot. */
class BracketCyclesProperties {
    /** In thirds of a stop. */
    private static final double[] MARKED_SPEEDS = DoubleStream.concat(
                    DoubleStream.of(
                                    8000, 6400, 5000, 4000, 3200, 2500, 2000, 1600, 1250, 1000, 800, 640, 500, 400, 320,
                                    250, 200, 160, 125, 100, 80, 60, 50, 40, 30, 25, 20, 15, 13, 10, 8, 6, 5, 4)
                            .map(fraction -> 1 / fraction),
                    DoubleStream.of(
                            0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.3, 1.6, 2, 2.5, 3.2, 4, 5, 6, 8, 10, 13, 15, 20, 25, 30))
            .toArray();

    private static final int SLOWEST = MARKED_SPEEDS.length - 1;

    enum Order {
        ASCENDING,
        DESCENDING,
        METERED_THEN_ASCENDING,
        METERED_THEN_DESCENDING,
        OUTWARD,
        METERED_LAST;

        /** Returns the frames' places from the darkest, in the order in which they are shot. */
        List<Integer> of(int length) {
            List<Integer> places =
                    new ArrayList<>(IntStream.range(0, length).boxed().toList());
            int metered = length / 2;
            places.sort(
                    switch (this) {
                        case ASCENDING -> Comparator.naturalOrder();
                        case DESCENDING -> Comparator.reverseOrder();
                        case METERED_THEN_ASCENDING -> Comparator.comparing(i -> i == metered ? -1 : i);
                        case METERED_THEN_DESCENDING -> Comparator.comparing(i -> i == metered ? -length : -i);
                        case OUTWARD -> Comparator.comparing(i -> Math.abs(i - metered));
                        case METERED_LAST -> Comparator.comparing(i -> i == metered);
                    });
            return places;
        }
    }

    enum Stamp {
        START,
        END,
        AFTER_THE_DARK_FRAME
    }

    /** Steps are in thirds of a stop. Only a camera that compensates records each frame's offset. */
    record Bracket(int length, Order order, int step, boolean compensates) {}

    /** The seconds that follow each frame, and the further seconds between brackets. */
    record Timing(double perFrame, double interval, Stamp stamp, boolean darkFrames) {}

    /** The slowest speed is an index of a marked one. The light changes before this share of the brackets. */
    record Light(int slowest, double drift) {}

    @Provide
    Arbitrary<Bracket> brackets() {
        return Combinators.combine(
                        Arbitraries.of(2, 3, 4, 5, 7, 9, 13),
                        Arbitraries.of(Order.class),
                        Arbitraries.of(1, 2, 3, 6, 9),
                        Arbitraries.of(false, true))
                .as(Bracket::new)
                .filter(bracket -> bracket.step * (bracket.length - 1) <= SLOWEST);
    }

    @Provide
    Arbitrary<Timing> timings() {
        return Combinators.combine(
                        Arbitraries.of(0.1, 0.35, 1.0, 2.0, 3.0, 10.0),
                        Arbitraries.of(0.0, 0.5, 2.0, 5.0, 20.0, 600.0),
                        Arbitraries.of(Stamp.class),
                        Arbitraries.of(false, true))
                .as(Timing::new);
    }

    @Provide
    Arbitrary<Light> lights() {
        return Combinators.combine(Arbitraries.of(12, 24, 33, 42, 48, SLOWEST), Arbitraries.of(0.0, 0.1, 1.0))
                .as(Light::new);
    }

    @Provide
    Arbitrary<Integer> counts() {
        return Arbitraries.of(1, 2, 3, 10, 50, 500);
    }

    @Property(seed = "1", tries = 300)
    void aTimeLapseIsCutAsItWasShot(
            @ForAll("brackets") Bracket bracket,
            @ForAll("timings") Timing timing,
            @ForAll("lights") Light light,
            @ForAll("counts") int count,
            @ForAll long seed) {
        // Two or three pairs could as well be a single shot and a bracket of three.
        Assume.that(bracket.length > 2 || count == 1 || count > 3);
        assertThat(sizes(shoot(bracket, timing, light, count, 0, new Random(seed))))
                .isEqualTo(Collections.nCopies(count, bracket.length));
    }

    @Example
    void aSlowBracketThatIsStampedAfterItsDarkFramesStaysWhole() {
        double[] shutters = {1 / 125.0, 1 / 60.0, 1 / 30.0, 1 / 15.0, 0.125, 0.25, 0.5, 1, 2, 4, 8, 15, 30};
        int[] seconds = {2, 4, 6, 8, 10, 12, 15, 19, 25, 35, 53, 85, 147};
        assertThat(sizes(IntStream.range(0, 13)
                        .mapToObj(i -> capture(i, seconds[i], shutters[i], 0))
                        .toList()))
                .containsExactly(13);
    }

    @Example
    void aLastBracketThatWasCutShortDoesNotShiftTheOthers() {
        List<Capture> shots = threes(0, 2, 0).subList(0, 3 * 499 + 2);
        assertThat(sizes(shots)).hasSize(500).startsWith(3, 3).endsWith(3, 2);
    }

    @Example
    void shortPausesShowTheBracketsOfASeriesThatLacksBothEnds() {
        List<Capture> shots = threes(1.7, 0.1, 0).subList(2, 3 * 499 + 2);
        assertThat(sizes(shots)).hasSize(500).startsWith(1, 3).endsWith(3, 2);
    }

    @Example
    void stallsOfAFullBufferDoNotShiftTheBrackets() {
        assertThat(sizes(threes(0, 0.35, 0.02))).isEqualTo(Collections.nCopies(500, 3));
    }

    private static List<Capture> threes(double interval, double perFrame, double stalls) {
        return shoot(
                new Bracket(3, Order.OUTWARD, 6, true),
                new Timing(perFrame, interval, Stamp.START, false),
                new Light(18, 0),
                500,
                stalls,
                new Random(1));
    }

    private static List<Integer> sizes(List<Capture> shots) {
        return Capture.grouped(shots, BracketCycles::cut).stream()
                .map(List::size)
                .toList();
    }

    private static List<Capture> shoot(
            Bracket bracket, Timing timing, Light light, int count, double stalls, Random random) {
        List<Capture> shots = new ArrayList<>();
        int span = bracket.step * (bracket.length - 1);
        int fastest = Math.max(0, light.slowest - span);
        double clock = random.nextDouble();
        for (int i = 0; i < count; i++) {
            for (int place : bracket.order.of(bracket.length)) {
                int speed = fastest + place * bracket.step;
                double open = Math.pow(2, 5 + (speed - SLOWEST) / 3.0);
                double busy = timing.darkFrames ? 2 * open : open;
                double stamp = clock
                        + switch (timing.stamp) {
                            case START -> 0;
                            case END -> open;
                            case AFTER_THE_DARK_FRAME -> busy;
                        };
                double bias = bracket.compensates ? (place - bracket.length / 2) * (bracket.step / 3.0) : 0;
                shots.add(capture(shots.size(), (long) stamp, MARKED_SPEEDS[speed], bias));
                clock += busy + timing.perFrame + (random.nextDouble() < stalls ? 4 : 0);
            }
            clock += timing.interval;
            // Unless offsets are recorded, a change of light cannot be told from a step that is hardly larger.
            if (random.nextDouble() < light.drift && (bracket.compensates || bracket.step >= 3)) {
                fastest = Math.max(0, Math.min(SLOWEST - span, fastest + (random.nextBoolean() ? 1 : -1)));
            }
        }
        return shots;
    }

    private static Capture capture(int index, long second, double shutter, double bias) {
        LocalDateTime time = LocalDateTime.of(2024, 12, 31, 23, 0).plusSeconds(second);
        CameraSettings shot = new CameraSettings(
                "", "", time, shutter, Math.log(shutter) / Math.log(2), true, bias, CameraSettings.AUTO_BRACKET, 24);
        return new Capture(List.of(new Capture.Version(index, index + ".jpg", ImageFormat.JPEG, 8, 8, shot)));
    }
}
