package org.cellwright.extensions;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.cellwright.core.InputException;
import org.cellwright.extensions.internal.PluginTimeout;
import org.cellwright.extensions.internal.Plugins;
import org.cellwright.extensions.internal.Watchdog;

/**
 * Wraps a plug-in's importer. Every importer is asked whether it recognises each file, so one that cannot be loaded, throws
 * or hangs must not stop the others: it then recognises nothing, with a warning. This is a proxy because the importers'
 * interfaces are in a bundle that depends on this one.
 */
final class GuardedImporter implements InvocationHandler {
    /** The ids of importers that timed out. Asking one again would cost another timeout and thread for every file. */
    private static final Set<String> TIMED_OUT = ConcurrentHashMap.newKeySet();

    private final Contribution contribution;
    private final Supplier<?> loader;
    private Object importer;

    private GuardedImporter(Contribution contribution, Supplier<?> loader) {
        this.contribution = contribution;
        this.loader = loader;
    }

    static <T> T of(Class<T> type, Contribution contribution, Supplier<T> loader) {
        return proxy(type, new GuardedImporter(contribution, loader));
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws ReflectiveOperationException {
        if (method.getDeclaringClass() == Object.class) {
            return method.invoke(this, arguments);
        }
        return method.getReturnType() == boolean.class ? recognize(method, arguments) : read(method, arguments);
    }

    private Object recognize(Method method, Object[] arguments) {
        try {
            return !TIMED_OUT.contains(contribution.id()) && (Boolean) call(method, arguments);
        } catch (InputException unloadable) {
            Plugins.warn(unloadable);
        } catch (ExecutionException e) {
            Plugins.warn(
                    contribution.broken("failed while checking a file's format: " + Plugins.describe(e.getCause())));
        } catch (TimeoutException e) {
            TIMED_OUT.add(contribution.id());
            Plugins.warn(contribution.broken(
                    "hangs: it checked a file's format for " + PluginTimeout.seconds() + " s, and is skipped"));
        }
        return false;
    }

    private Object read(Method method, Object[] arguments) {
        try {
            return call(method, arguments);
        } catch (TimeoutException e) {
            throw contribution.broken(
                    "hangs: it has read nothing and given no row for " + PluginTimeout.seconds() + " s");
        } catch (ExecutionException e) {
            switch (e.getCause()) {
                case InputException bad -> throw bad;
                case CancellationException cancelled -> throw cancelled;
                case OutOfMemoryError full -> throw full;
                default -> throw contribution.broken("failed to read the file: " + Plugins.describe(e.getCause()));
            }
        }
    }

    private Object call(Method method, Object[] arguments) throws ExecutionException, TimeoutException {
        if (importer == null) {
            importer = loader.get();
        }
        Watchdog watchdog = new Watchdog();
        Class<?>[] types = method.getParameterTypes();
        Object[] watched = new Object[types.length];
        Arrays.setAll(watched, i -> types[i].isInterface() ? watched(types[i], arguments[i], watchdog) : arguments[i]);
        try {
            return watchdog.run(() -> method.invoke(importer, watched));
        } catch (ExecutionException e) {
            throw e.getCause() instanceof InvocationTargetException thrown
                    ? new ExecutionException(thrown.getCause())
                    : e;
        }
    }

    private static Object watched(Class<?> type, Object service, Watchdog watchdog) {
        return proxy(type, (proxy, method, arguments) -> {
            try {
                Object result = watchdog.runCallback(() -> method.invoke(service, arguments));
                return result instanceof InputStream stream ? watched(stream, watchdog) : result;
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        });
    }

    /** Reads past the end of the file do not count as activity. */
    private static InputStream watched(InputStream stream, Watchdog watchdog) {
        return new FilterInputStream(stream) {
            private boolean ended;

            @Override
            public int read() throws IOException {
                return ended ? -1 : trackEnd(watchdog.runCallback(() -> in.read()));
            }

            @Override
            public int read(byte[] buffer, int from, int length) throws IOException {
                return ended ? -1 : trackEnd(watchdog.runCallback(() -> in.read(buffer, from, length)));
            }

            private int trackEnd(int result) {
                ended = result < 0;
                return result;
            }
        };
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
