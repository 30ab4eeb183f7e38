package dev.exposurefusion.editor;

import dev.exposurefusion.pipeline.internal.shared.Choices;
import java.util.ArrayList;
import java.util.List;

/** The settings that a bracket has had, for undo and redo. It is kept here, so that the page can be loaded again. */
final class History {
    private final List<Choices> steps = new ArrayList<>();
    private int present;

    History(Choices start) {
        steps.add(start);
    }

    synchronized Choices start() {
        return steps.get(0);
    }

    synchronized Choices present() {
        return steps.get(present);
    }

    synchronized void change(Choices settings) {
        if (!settings.equals(present())) {
            steps.subList(++present, steps.size()).clear();
            steps.add(settings);
        }
    }

    synchronized boolean canUndo() {
        return present > 0;
    }

    synchronized boolean canRedo() {
        return present < steps.size() - 1;
    }

    synchronized void undo() {
        present -= canUndo() ? 1 : 0;
    }

    synchronized void redo() {
        present += canRedo() ? 1 : 0;
    }
}
