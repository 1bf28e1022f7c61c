package org.cellwright.cli.internal.commands;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.cellwright.cli.internal.terminal.Terminal;

/** Runs a command whose usual end is Ctrl-C or SIGTERM: it gets time to finish, and its own exit code. */
final class UntilStopped {
    private static final long LONGEST_ENDING_SECONDS = 10;

    private UntilStopped() {}

    static int run(IntSupplier work, Runnable stop) {
        CompletableFuture<Integer> code = new CompletableFuture<>();
        Thread hook = new Thread(() -> {
            stop.run();
            Runtime.getRuntime()
                    .halt(code.completeOnTimeout(Terminal.BAD_INPUT, LONGEST_ENDING_SECONDS, TimeUnit.SECONDS)
                            .join());
        });
        Runtime.getRuntime().addShutdownHook(hook);
        int result = Terminal.BAD_INPUT;
        try {
            result = work.getAsInt();
            return result;
        } finally {
            code.complete(result);
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException ending) {
                // Returning would have Equinox shut down too, and race the hook with an exit code of its own.
                new CompletableFuture<Void>().join();
            }
        }
    }
}
