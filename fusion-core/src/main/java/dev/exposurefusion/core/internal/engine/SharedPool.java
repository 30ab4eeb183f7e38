package dev.exposurefusion.core.internal.engine;

import dev.exposurefusion.api.internal.shared.NotOnAndroid;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/**
 * Daemon threads that end after a minute of idleness. A thread keeps nothing of the caller that started it, for that
 * would pin the classes of an application that has been undeployed.
 */
public final class SharedPool implements Executor {
    public static final Executor INSTANCE = new SharedPool();

    private static final String NAME = "fusion-worker";

    private final Executor threads = Executors.newCachedThreadPool(SharedPool::newThread);

    private SharedPool() {}

    @Override
    public void execute(Runnable work) {
        // A plugin must see the same classes on every thread of its job.
        ClassLoader callers = Thread.currentThread().getContextClassLoader();
        threads.execute(() -> {
            Thread.currentThread().setContextClassLoader(callers);
            try {
                work.run();
            } finally {
                Thread.currentThread().setContextClassLoader(null);
            }
        });
    }

    // Before Java 24 a new thread records the class loader of every frame on the stack, up to a privileged one.
    @SuppressWarnings("removal")
    private static Thread newThread(Runnable work) {
        return AccessController.doPrivileged((PrivilegedAction<Thread>) () -> {
            ThreadGroup root = Thread.currentThread().getThreadGroup();
            while (root.getParent() != null) {
                root = root.getParent();
            }
            Thread thread = withoutThreadLocals(root, work);
            thread.setContextClassLoader(null);
            thread.setDaemon(true);
            return thread;
        });
    }

    @NotOnAndroid
    private static Thread withoutThreadLocals(ThreadGroup group, Runnable work) {
        try {
            return new Thread(group, work, NAME, 0, /* inheritThreadLocals= */ false);
        } catch (NoSuchMethodError onAndroid) {
            return new Thread(group, work, NAME);
        }
    }
}
