package org.cellwright.study.internal.execution;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** Shares numbered tasks among threads. No queue holds them, so their number costs no memory. */
final class WorkerPool {
    private WorkerPool() {}

    /** Does each task from 0 up to the count. If one throws, the others are interrupted and the exception is passed on. */
    static void forEach(long count, int threads, LongConsumer task) {
        int workers = Math.clamp(count, 1, threads);
        AtomicLong next = new AtomicLong();
        try (ExecutorService pool = Executors.newFixedThreadPool(
                workers, Thread.ofPlatform().daemon().name("study-", 1).factory())) {
            ExecutorCompletionService<Void> work = new ExecutorCompletionService<>(pool);
            for (int i = 0; i < workers; i++) {
                work.submit(() -> {
                    for (long own = next.getAndIncrement(); own < count; own = next.getAndIncrement()) {
                        task.accept(own);
                    }
                    return null;
                });
            }
            try {
                for (int i = 0; i < workers; i++) {
                    work.take().get();
                }
            } finally {
                next.set(count);
                pool.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) e.getCause();
        }
    }
}
