package org.cellwright.live.internal.recording;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;

/**
 * The states of the estimators after one step.
 *
 * @param recording that step's recording, whose later rows bring the estimators up to date
 * @param recordedBytes the length of the recording after that step
 */
public record Checkpoint(
        List<EstimatorState> states,
        double time,
        double unixTime,
        double temperature,
        Optional<Path> recording,
        long recordedBytes) {
    private static final String FORMAT_KEY = "cellwright_checkpoint";
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 64 << 20;

    void write(Path file) {
        JsonObject json = new JsonObject();
        json.addProperty(FORMAT_KEY, VERSION);
        json.addProperty("time_s", time);
        json.addProperty("unix_time_s", unixTime);
        json.addProperty("temperature_K", temperature);
        recording.ifPresent(path -> {
            json.addProperty("recording", path.toAbsolutePath().toString());
            json.addProperty("recorded_bytes", recordedBytes);
        });
        JsonArray estimators = new JsonArray();
        states.forEach(savedState -> estimators.add(savedState.text()));
        json.add("estimators", estimators);
        AtomicFile.writeText(
                file,
                new GsonBuilder()
                                .setPrettyPrinting()
                                .disableHtmlEscaping()
                                .create()
                                .toJson(json) + "\n");
    }

    /**
     * Empty if the file does not exist, or is damaged, which gives a warning.
     *
     * @throws InputException if the file is not a checkpoint, and so must not be replaced
     */
    public static Optional<Checkpoint> read(Path file, Consumer<Problem> warnings) {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        String text;
        try (InputStream in = Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
            text = new String(in.readNBytes(MAX_BYTES), StandardCharsets.UTF_8)
                    .replace("\ufeff", "")
                    .trim();
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
        if (!Files.isRegularFile(file)
                || !text.isEmpty() && !text.contains('"' + FORMAT_KEY) && !file.startsWith(Checkpoints.folder())) {
            throw new InputException(
                    Location.of(file),
                    "this is not a checkpoint, and would be overwritten",
                    "Give the checkpoint another name.");
        }
        try {
            return text.isEmpty()
                    ? Optional.empty()
                    : Optional.of(parse(JsonParser.parseString(text).getAsJsonObject(), file));
        } catch (JsonParseException
                | IllegalArgumentException
                | IllegalStateException
                | UnsupportedOperationException e) {
            warnings.accept(Problem.warning(Location.of(file), "this checkpoint is damaged, and is ignored", ""));
            return Optional.empty();
        }
    }

    private static Checkpoint parse(JsonObject json, Path file) {
        int version = member(json, FORMAT_KEY).getAsInt();
        if (version > VERSION) {
            throw new InputException(
                    Location.of(file),
                    "this checkpoint has format " + version + ", and this Cellwright knows only " + VERSION,
                    "Use the newer Cellwright that wrote it, or delete it.");
        }
        List<EstimatorState> states = member(json, "estimators").getAsJsonArray().asList().stream()
                .map(entry -> EstimatorState.parse(entry.getAsString()))
                .toList();
        if (states.isEmpty()) {
            throw new IllegalArgumentException("no estimators");
        }
        boolean recorded = json.has("recording");
        return new Checkpoint(
                states,
                member(json, "time_s").getAsDouble(),
                member(json, "unix_time_s").getAsDouble(),
                member(json, "temperature_K").getAsDouble(),
                recorded ? Optional.of(Path.of(json.get("recording").getAsString())) : Optional.empty(),
                recorded ? Math.max(0, member(json, "recorded_bytes").getAsLong()) : 0);
    }

    private static JsonElement member(JsonObject json, String key) {
        return Optional.ofNullable(json.get(key)).orElseThrow(() -> new IllegalArgumentException("no " + key));
    }
}
