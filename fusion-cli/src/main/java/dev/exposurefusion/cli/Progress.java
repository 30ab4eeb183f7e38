package dev.exposurefusion.cli;

import dev.exposurefusion.pipeline.Pipeline;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressState;
import org.jspecify.annotations.Nullable;

/** How far a command has come: a bar on a terminal, a line for each step under -v, and otherwise nothing. */
final class Progress implements AutoCloseable {
    private static final int STEPS = 1000;
    private static final int BAR_WIDTH = 30;
    private static final int LONGEST_LABEL = 36;

    private final Terminal terminal;
    private final long started = System.nanoTime();
    private final @Nullable ProgressBar bar;
    private final Thread onCtrlC = new Thread(this::erase);
    private volatile String label = "";
    private boolean erased;

    Progress(Terminal terminal) {
        this.terminal = terminal;
        this.bar = terminal.showsProgress() ? startBar() : null;
    }

    /** Starts a step, and returns a listener that maps the step's own 0 to 1 to {@code from} to {@code to}. */
    DoubleConsumer step(String name, double from, double to) {
        begin(name);
        show(name, from);
        return share -> show(name, from + share * (to - from));
    }

    /** Returns the pipeline with its steps shown here, from one share to another. */
    Pipeline following(Pipeline pipeline, double from, double to) {
        return pipeline.onStep(this::begin).onProgress(share -> show(label, from + share * (to - from)));
    }

    private void begin(String name) {
        if (terminal.isVerbose()) {
            terminal.debug(String.format(Locale.ROOT, "[%6.2f s] %s", (System.nanoTime() - started) / 1e9, name));
        }
        label = name;
    }

    void show(String name, double share) {
        if (bar != null) {
            label = name.substring(0, Math.min(name.length(), LONGEST_LABEL));
            bar.stepTo(Math.round(share * STEPS));
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            erase();
            bar.close();
            try {
                Runtime.getRuntime().removeShutdownHook(onCtrlC);
            } catch (IllegalStateException stopping) {
                // The hook is already running.
            }
        }
    }

    private ProgressBar startBar() {
        Runtime.getRuntime().addShutdownHook(onCtrlC);
        return new ProgressBarBuilder()
                .setInitialMax(STEPS)
                .setUpdateIntervalMillis(100)
                .continuousUpdate()
                .setRenderer((state, room) -> render(state))
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, BAR_WIDTH + LONGEST_LABEL + 8))
                .build();
    }

    private String render(ProgressState state) {
        int filled = (int) (state.getNormalizedProgress() * BAR_WIDTH);
        return String.format(
                Locale.ROOT,
                "%3d%% [%s%s] %s",
                (int) (state.getNormalizedProgress() * 100),
                "=".repeat(filled),
                " ".repeat(BAR_WIDTH - filled),
                label);
    }

    private synchronized void draw(String line) {
        if (!erased) {
            terminal.setStatus(line);
        }
    }

    private synchronized void erase() {
        erased = true;
        terminal.setStatus("");
    }
}
