package org.cellwright.releng;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs named cases, reports each that fails, and exits with 1 if any did. */
public final class Cases {
    @FunctionalInterface
    public interface Case {
        void run() throws Exception;
    }

    private final Map<String, Future<?>> started = new LinkedHashMap<>();
    private final ExecutorService threads;

    public Cases(int threadCount) {
        threads = Executors.newFixedThreadPool(threadCount);
    }

    public static void require(boolean condition, String message) {
        if (!condition) {
            throw new AssertionError(message);
        }
    }

    /** Fails with a heading and a list, unless the list is empty. */
    public static void requireNone(Collection<String> faults, String heading) {
        require(faults.isEmpty(), heading + "\n  " + String.join("\n  ", faults));
    }

    public Cases add(String name, Case test) {
        started.put(name, threads.submit(() -> {
            test.run();
            return null;
        }));
        return this;
    }

    public void exit(String check) throws InterruptedException {
        int failed = 0;
        for (Map.Entry<String, Future<?>> test : started.entrySet()) {
            try {
                test.getValue().get();
            } catch (ExecutionException e) {
                failed++;
                Throwable cause = e.getCause();
                System.out.println("FAILED " + test.getKey() + ": "
                        + (cause instanceof AssertionError ? cause.getMessage() : cause));
            }
        }
        System.out.println(check + ": " + (started.size() - failed) + " passed, " + failed + " failed");
        System.exit(failed == 0 ? 0 : 1);
    }
}
