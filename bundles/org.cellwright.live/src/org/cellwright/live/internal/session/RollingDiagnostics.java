package org.cellwright.live.internal.session;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.cellwright.core.Diagnostic;
import org.cellwright.data.Log;
import org.cellwright.data.LogOrigin;
import org.cellwright.estimation.Estimators;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.diagnostics.Diagnostics;

/** Periodically applies the diagnostics for logs to the latest samples of a session. */
final class RollingDiagnostics {

    /** At least five hours, because about one sample a second is kept. */
    private static final int MAX_SAMPLES = 20_000;

    private static final double MIN_SAMPLE_SPACING = 0.9;
    private static final int MIN_NEW_SAMPLES = 30;
    private static final long NANOS_BETWEEN_CHECKS = 10_000_000_000L;

    /**
     * Largest fraction of the time spent on checks, after an initial budget, so that a fast replay is not slowed down.
     */
    private static final double MAX_TIME_FRACTION = 0.03;

    private static final long INITIAL_BUDGET_NANOS = 3_000_000_000L;

    private final String source;
    private final SessionListener listener;
    private final Deque<LiveStep> window = new ArrayDeque<>();
    private final Map<String, LogOrigin.Marker> markers = new LinkedHashMap<>();
    private final Set<String> reported = new HashSet<>();
    private final long startedAt = System.nanoTime();
    private Collection<Simulator> cells = List.of();
    private List<Diagnostic> ofEstimators = List.of();
    private List<Diagnostic> ofSamples = List.of();
    private List<Diagnostic> current = List.of();
    private int unchecked;
    private long checkedAt = startedAt - NANOS_BETWEEN_CHECKS;
    private long spent;

    RollingDiagnostics(String port, SessionListener listener) {
        this.source = "the data from " + port;
        this.listener = listener;
    }

    void start(List<EstimatorSetup> estimators, Collection<Simulator> compiled) {
        cells = compiled;
        ofEstimators = estimators.stream()
                .flatMap(setup -> Estimators.diagnostics(setup).stream())
                .toList();
        publish();
    }

    /** What was wrong at the last check, and every kind of marker so far. */
    List<Diagnostic> current() {
        return current;
    }

    /** @param place says where, such as {@code sample 12} */
    void addMarker(String quantity, String value, String place) {
        markers.merge(
                quantity,
                new LogOrigin.Marker(quantity, value, 1, place),
                (first, next) -> new LogOrigin.Marker(quantity, first.value(), first.rows() + 1, first.place()));
        publish();
    }

    /** @param last whether these end the session */
    void add(List<LiveStep> steps, boolean last) {
        for (LiveStep step : steps) {
            // The charge during a gap is unknown, so earlier samples cannot be checked together with later ones.
            if (step.gap()) {
                window.clear();
            }
            if (window.isEmpty() || step.time() - window.getLast().time() >= MIN_SAMPLE_SPACING) {
                window.add(step);
                unchecked++;
            }
            if (window.size() > MAX_SAMPLES) {
                window.removeFirst();
            }
        }
        long now = System.nanoTime();
        boolean due =
                unchecked >= Math.max(MIN_NEW_SAMPLES, window.size() / 20) || now - checkedAt > NANOS_BETWEEN_CHECKS;
        if (unchecked > 0 && (last || due && spent < INITIAL_BUDGET_NANOS + MAX_TIME_FRACTION * (now - startedAt))) {
            check();
            checkedAt = System.nanoTime();
            spent += checkedAt - now;
        }
    }

    private void check() {
        Log log = new Log(
                source,
                column(LiveStep::time),
                column(LiveStep::current),
                column(LiveStep::voltage),
                column(LiveStep::temperature),
                Log.ABSENT,
                Log.ABSENT);
        ofSamples = cells.stream()
                .flatMap(cell -> Diagnostics.of(cell, log).stream())
                .distinct()
                .toList();
        unchecked = 0;
        publish();
    }

    private double[] column(ToDoubleFunction<LiveStep> value) {
        return window.stream().mapToDouble(value).toArray();
    }

    private void publish() {
        List<Diagnostic> ofMarkers = markers.values().stream()
                .map(marker -> Diagnostics.of(source, marker))
                .toList();
        current = Stream.of(ofEstimators, ofMarkers, ofSamples)
                .flatMap(List::stream)
                .toList();
        // Numbers change between checks, so a diagnostic is identified by its text before the first number.
        current.stream()
                .filter(found -> reported.add(
                        found.code() + found.message().replace(source, "").replaceAll("\\W-?\\d.*", "")))
                .forEach(listener::diagnosed);
    }
}
