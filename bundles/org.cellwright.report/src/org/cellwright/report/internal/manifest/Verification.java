package org.cellwright.report.internal.manifest;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.report.internal.comparison.ResultsFolder;
import org.cellwright.report.internal.comparison.ResultsJson;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.execution.InstalledBundle;
import org.cellwright.study.internal.scoring.Metric;
import org.cellwright.study.internal.scoring.ResultTable;

/** Holds a folder of results against its inputs as they are now, and against a new run. */
public final class Verification {
    /** Another processor may round the last bit of an exponential differently. */
    private static final double RELATIVE_TOLERANCE = 1e-9;

    private static final double ABSOLUTE_TOLERANCE = 1e-12;
    private static final List<String> IDENTITY = List.of("study", "data", "scenario", "estimator");

    /**
     * Something that is not as it was.
     *
     * @param kind source, data, output, estimator or figure
     * @param name of the file, the kind of estimator or the result
     */
    public record Change(String kind, String name, String how) {}

    private final Path results;
    private final Manifest manifest;
    private final Path home;
    private final List<Change> changes = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();
    private int confirmed;
    private int rounded;

    /** Checks the files. @param inputs the folder that the .cell file is in now, if it has moved */
    public Verification(Path results, Optional<Path> inputs) {
        this.results = results;
        manifest = Manifest.read(results);
        home = inputs.orElseGet(() -> {
            Path beside = results.resolve(manifest.folder().relative());
            return Stream.of(beside, Path.of(manifest.folder().absolute()), results, results.resolve(".."))
                    .filter(folder ->
                            Files.exists(folder.resolve(manifest.command().file())))
                    .findFirst()
                    .orElse(beside);
        });
        manifest.sources().forEach(file -> check("source", file, locate(file.path())));
        manifest.data().forEach(file -> check("data", file, locate(file.path())));
        manifest.outputs().forEach(file -> check("output", file, results.resolve(file.path())));
        noteSoftware();
    }

    public Manifest manifest() {
        return manifest;
    }

    /** Where an input is now. One outside the folder of the .cell file need not have moved with it. */
    public Path locate(String path) {
        Path moved = home.resolve(path);
        Path stayed = Path.of(manifest.folder().absolute()).resolve(path);
        return !Files.exists(moved) && path.startsWith("../") && Files.exists(stayed) ? stayed : moved;
    }

    public List<Change> changes() {
        return List.copyOf(changes);
    }

    /** What differs without making the results wrong, such as a version. */
    public List<String> notices() {
        return List.copyOf(notices);
    }

    /** How many figures came out the same. */
    public int confirmed() {
        return confirmed;
    }

    /** How many of the {@link #confirmed} figures differ in their last digits. */
    public int rounded() {
        return rounded;
    }

    private void check(String kind, Manifest.Hashed recorded, Path file) {
        if (!Files.exists(file)) {
            changes.add(new Change(kind, recorded.path(), "is missing"));
        } else if (!Manifest.hash(file).equals(recorded.sha256())) {
            changes.add(new Change(kind, recorded.path(), "has changed"));
        }
    }

    private void noteSoftware() {
        boolean sameProduct = manifest.product().equals(InstalledBundle.productVersion());
        note("Cellwright", manifest.product(), InstalledBundle.productVersion());
        note("Java", manifest.java(), Runtime.version().toString());
        for (Manifest.Plugin then : manifest.plugins()) {
            Manifest.Plugin now = Manifest.plugin(then.id());
            boolean partOfProduct =
                    then.version().equals(manifest.product()) && now.version().equals(InstalledBundle.productVersion());
            if (!then.equals(now) && (sameProduct || !partOfProduct)) {
                notices.add("the plug-in " + then.id() + " " + then.version()
                        + (InstalledBundle.named(then.id()).file().isEmpty()
                                ? " is not installed"
                                : then.version().equals(now.version())
                                        ? " has changed, though its version has not"
                                        : " is now " + now.version()));
            }
        }
    }

    private void note(String what, String then, String now) {
        if (!then.equals(now)) {
            notices.add("the results are from " + what + " " + then + ", and this is " + now);
        }
    }

    /** Holds every recorded figure, but for the timings, against the new ones. */
    public void compare(List<Comparison> comparisons) {
        Path file = results.resolve(ResultsFolder.JSON);
        if (!(Manifest.readJson(file, ResultsJson.FORMAT).get("results") instanceof JsonArray recorded)
                || !recorded.asList().stream().allMatch(JsonElement::isJsonObject)) {
            throw Manifest.damaged(file, "it has no list of results");
        }
        List<EstimatorResult> all = Comparison.results(comparisons);
        Function<EstimatorResult, Map<String, Object>> entries = ResultTable.entries(all);
        Map<String, Deque<EstimatorResult>> unmatched = new LinkedHashMap<>();
        all.forEach(result -> unmatched
                .computeIfAbsent(name(ResultTable.labels(result)::get), any -> new ArrayDeque<>())
                .add(result));
        Set<String> differingKinds = new HashSet<>();
        int firstFigure = changes.size();
        for (JsonElement element : recorded) {
            JsonObject then = element.getAsJsonObject();
            String name = name(key -> text(then.get(key)));
            EstimatorResult now =
                    unmatched.getOrDefault(name, new ArrayDeque<>()).poll();
            if (now == null) {
                changes.add(new Change("figure", name, "is no longer among the results"));
            } else {
                difference(then, entries.apply(now)).ifPresent(how -> {
                    changes.add(new Change("figure", name, how));
                    differingKinds.add(now.kind());
                });
            }
        }
        unmatched.forEach((name, left) ->
                left.forEach(result -> changes.add(new Change("figure", name, "is not among the recorded results"))));
        changes.addAll(firstFigure, revisions(all, differingKinds));
    }

    /** A new revision is a change where results of that kind differ, and only a notice elsewhere. */
    private List<Change> revisions(List<EstimatorResult> all, Set<String> differingKinds) {
        List<Change> revised = new ArrayList<>();
        for (String kind : all.stream().map(EstimatorResult::kind).distinct().toList()) {
            int then = manifest.recordedRevision(kind);
            int now = Manifest.installedRevision(kind);
            String how = "had revision " + then + ", and now has revision " + now;
            if (then != now && differingKinds.contains(kind)) {
                revised.add(new Change("estimator", kind, how));
            } else if (then != now) {
                notices.add("the estimator " + kind + " " + how + ", which gives the same figures here");
            }
        }
        return revised;
    }

    private Optional<String> difference(JsonObject then, Map<String, Object> now) {
        if (!text(then.get("status")).equals(now.get("status"))) {
            return Optional.of(
                    now.get("status").equals("ok")
                            ? "failed before, and now does not"
                            : "now fails: " + now.get("failure"));
        }
        // Another version may need other operations for the same numbers.
        boolean sameCode = manifest.product().equals(InstalledBundle.productVersion());
        List<String> differences = new ArrayList<>();
        for (String key : then.keySet()) {
            if (key.equals(Metric.STEP_TIME.key())
                    || key.equals("failure")
                    || key.equals(Metric.STEP_OPERATIONS.key()) && !sameCode) {
                continue;
            }
            Object value = now.getOrDefault(key, Double.NaN);
            boolean same = value instanceof Number number
                    ? agrees(then.get(key), number.doubleValue())
                    : text(then.get(key)).equals(value.toString());
            if (!same) {
                differences.add(
                        key + " was " + text(then.get(key)) + " and is " + (value.equals(Double.NaN) ? "none" : value));
            }
        }
        return differences.stream()
                .findFirst()
                .map(first -> first + (differences.size() > 1 ? "; " + (differences.size() - 1) + " more differ" : ""));
    }

    private boolean agrees(JsonElement then, double now) {
        if (!(then instanceof JsonPrimitive number && number.isNumber())) {
            return then.isJsonNull() && !Double.isFinite(now);
        }
        double difference = Math.abs(number.getAsDouble() - now);
        boolean close = difference <= ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * Math.abs(now);
        confirmed += close ? 1 : 0;
        rounded += close && difference > 0 ? 1 : 0;
        return close;
    }

    private static String name(UnaryOperator<String> label) {
        return IDENTITY.stream().map(label).filter(text -> !text.isEmpty()).collect(Collectors.joining(", "));
    }

    private static String text(JsonElement value) {
        return value == null || value.isJsonNull()
                ? "none"
                : value.isJsonPrimitive() ? value.getAsString() : value.toString();
    }
}
