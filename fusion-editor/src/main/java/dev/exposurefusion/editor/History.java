package dev.exposurefusion.editor;

import dev.exposurefusion.pipeline.Settings;
import java.util.ArrayList;
import java.util.List;

/** The settings that a bracket has had, for undo and redo. It is kept here, so that the page can be loaded again. */
final class History {
    private final List<Settings> steps = new ArrayList<>();
    private int present;

    History(Settings start) {
        steps.add(start);
    }

    synchronized Settings start() {
        return steps.get(0);
    }

    synchronized Settings present() {
        return steps.get(present);
    }

    synchronized void change(Settings settings) {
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
