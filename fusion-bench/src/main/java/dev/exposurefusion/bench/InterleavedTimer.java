package dev.exposurefusion.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times several jobs in turn, round after round, so that a slow minute slows them all alike. */
final class InterleavedTimer {
    private static final int ROUNDS = 5;

    private final Map<String, Runnable> jobs = new LinkedHashMap<>();

    InterleavedTimer add(String name, Runnable job) {
        jobs.put(name, job);
        return this;
    }

    /** Returns the times of {@link #run} in the order in which the jobs were added. */
    List<Double> seconds() {
        return List.copyOf(run().values());
    }

    /** Returns each job's median time in seconds. The first round warms up and is not counted. */
    Map<String, Double> run() {
        Map<String, List<Double>> times = new LinkedHashMap<>();
        for (int round = 0; round <= ROUNDS; round++) {
            jobs.forEach((name, job) -> {
                long start = System.nanoTime();
                job.run();
                times.computeIfAbsent(name, unused -> new ArrayList<>()).add((System.nanoTime() - start) / 1e9);
            });
        }
        Map<String, Double> medians = new LinkedHashMap<>();
        times.forEach((name, seconds) ->
                medians.put(name, seconds.stream().skip(1).sorted().toList().get(ROUNDS / 2)));
        return medians;
    }
}
