package org.cellwright.live.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.cellwright.cli.internal.Cellwright;
import org.cellwright.cli.internal.terminal.Terminal;

/** A command that runs in the background. */
final class BackgroundCommand {
    final StringWriter out;
    final StringWriter err = new StringWriter();
    private final CompletableFuture<Integer> code;

    BackgroundCommand(Object... arguments) {
        this(new StringWriter(), List.of(arguments));
    }

    BackgroundCommand(StringWriter out, List<Object> arguments) {
        this.out = out;
        String[] words = arguments.stream().map(Object::toString).toArray(String[]::new);
        code = CompletableFuture.supplyAsync(
                () -> Cellwright.run(new Terminal(out, err, false), words),
                work -> Thread.ofPlatform().daemon().start(work));
    }

    BackgroundCommand awaitMessage(String words) throws InterruptedException {
        VirtualCable.await("'" + words + "'", () -> err.toString().contains(words) || code.isDone());
        assertTrue(err.toString().contains(words), err::toString);
        return this;
    }

    BackgroundCommand endsWith(int expected) throws Exception {
        assertEquals(expected, code.get(90, TimeUnit.SECONDS), err::toString);
        return this;
    }

    double[] all(String key) {
        return out.toString()
                .lines()
                .mapToDouble(line ->
                        JsonParser.parseString(line).getAsJsonObject().get(key).getAsDouble())
                .toArray();
    }
}
