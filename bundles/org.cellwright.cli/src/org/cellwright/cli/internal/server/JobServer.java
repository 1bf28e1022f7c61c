package org.cellwright.cli.internal.server;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.cellwright.api.InvalidRequestException;
import org.cellwright.api.JobMonitor;
import org.cellwright.api.LiveSample;
import org.cellwright.api.Request;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Problem;

/** Reads requests, runs each on a thread of its own, and writes their events and results. */
public final class JobServer {
    private static final long NANOS_BETWEEN_PROGRESS = 100_000_000;
    private static final int SECONDS_TO_STOP = 5;

    private final PrintWriter out;
    private final Map<JsonElement, Call> unfinished = new ConcurrentHashMap<>();

    public JobServer(PrintWriter out) {
        this.out = out;
    }

    /** Returns when the input ends. */
    @SuppressWarnings("resource") // Closing the executor would wait for a job that does not stop.
    public void serve(BufferedReader in) throws IOException, InterruptedException {
        ExecutorService jobs = Executors.newCachedThreadPool(
                Thread.ofPlatform().name("job").daemon().factory());
        try {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (!line.isBlank()) {
                    accept(line, jobs);
                }
            }
        } finally {
            unfinished.values().forEach(call -> call.cancelled = true);
            jobs.shutdown();
            jobs.awaitTermination(SECONDS_TO_STOP, TimeUnit.SECONDS);
        }
    }

    private void accept(String line, ExecutorService jobs) {
        JsonObject message;
        try {
            message = JsonParser.parseString(line).getAsJsonObject();
        } catch (JsonParseException | IllegalStateException e) {
            new Call(JsonNull.INSTANCE)
                    .send(
                            "error",
                            Messages.error(new InvalidRequestException("a message must be a JSON object on one line")));
            return;
        }
        if (message.has("cancel")) {
            Optional.ofNullable(unfinished.get(message.get("cancel"))).ifPresent(call -> call.cancelled = true);
            return;
        }
        Call call = new Call(Objects.requireNonNullElse(message.get("id"), JsonNull.INSTANCE));
        unfinished.put(call.id, call);
        jobs.execute(() -> call.answer(message));
    }

    /** One message that is being answered. */
    private final class Call implements JobMonitor {
        private final JsonElement id;
        private volatile boolean cancelled;
        private volatile long progressSentAt = System.nanoTime();

        Call(JsonElement id) {
            this.id = id;
        }

        void answer(JsonObject message) {
            try {
                if (message.has("describe")) {
                    send(Messages.description());
                } else {
                    send("started", new JsonPrimitive(true));
                    send(
                            "result",
                            Messages.result(Request.fromJson(String.valueOf(message.get("request")))
                                    .run(this)));
                }
            } catch (RuntimeException | Error failure) {
                send("error", Messages.error(failure));
            } finally {
                unfinished.remove(id, this);
            }
        }

        void send(String key, JsonElement value) {
            JsonObject message = new JsonObject();
            message.add(key, value);
            send(message);
        }

        private void send(JsonObject message) {
            message.add("id", id);
            out.println(message);
        }

        @Override
        public boolean isCancelled() {
            return cancelled;
        }

        @Override
        public void progress(String activity, double fraction) {
            if (System.nanoTime() - progressSentAt >= NANOS_BETWEEN_PROGRESS && Double.isFinite(fraction)) {
                progressSentAt = System.nanoTime();
                JsonObject progress = new JsonObject();
                progress.addProperty("activity", activity);
                progress.addProperty("fraction", Math.clamp(fraction, 0, 1));
                send("progress", progress);
            }
        }

        @Override
        public void notice(String text) {
            send("notice", new JsonPrimitive(text));
        }

        @Override
        public void problem(Problem problem) {
            send("problem", Messages.problem(problem));
        }

        @Override
        public void diagnostic(Diagnostic diagnostic) {
            JsonObject json = new JsonObject();
            json.addProperty("code", diagnostic.code());
            json.addProperty("message", diagnostic.message());
            send("diagnostic", json);
        }

        @Override
        public void sample(LiveSample sample) {
            send("sample", JsonParser.parseString(sample.json()));
        }
    }
}
