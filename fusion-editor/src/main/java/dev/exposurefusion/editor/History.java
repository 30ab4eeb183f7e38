package dev.exposurefusion.editor;

import dev.exposurefusion.pipeline.Setting;
import dev.exposurefusion.pipeline.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;

/** The settings that a bracket has had, for undo and redo. It is kept here, so that the page can be loaded again. */
final class History {
    private static final AtomicInteger REVISIONS = new AtomicInteger();

    private final List<Settings> steps = new ArrayList<>();

    /** The parts and parameters that each method last had, by its name. */
    private final Map<String, Settings> methods = new TreeMap<>();

    private int present;
    private int revision;
    private boolean justAdded;

    History(Settings start) {
        steps.add(start);
        moved();
    }

    synchronized Settings start() {
        return steps.get(0);
    }

    synchronized Settings present() {
        return steps.get(present);
    }

    /** Returns a number that no other state of any bracket has. */
    synchronized int revision() {
        return revision;
    }

    synchronized Map<String, Settings> methods() {
        return new TreeMap<>(methods);
    }

    synchronized void remember(Settings settings) {
        settings.get(Setting.METHOD)
                .ifPresent(name -> methods.put(name, settings.without(setting -> !setting.describesMethod())));
    }

    /** Returns the present settings with another method, which has the values that it last had. */
    synchronized Settings withMethod(String name) {
        return present()
                .without(Setting::describesMethod)
                .overriddenBy(methods.getOrDefault(name, Settings.none().with(Setting.METHOD, name)));
    }

    synchronized void change(Settings settings) {
        boolean differs = !settings.equals(present());
        if (differs) {
            steps.subList(++present, steps.size()).clear();
            steps.add(settings);
            moved();
        }
        justAdded = differs;
    }

    /** Forgets the change that was just made, as when a click turns out to be half of a double click. */
    synchronized void retract() {
        if (justAdded) {
            steps.remove(present--);
            moved();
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
        moved();
    }

    synchronized void redo() {
        present += canRedo() ? 1 : 0;
        moved();
    }

    private void moved() {
        revision = REVISIONS.incrementAndGet();
        justAdded = false;
        remember(present());
    }
}
