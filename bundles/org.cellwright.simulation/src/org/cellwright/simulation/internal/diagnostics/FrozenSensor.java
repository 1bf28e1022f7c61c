package org.cellwright.simulation.internal.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cellwright.core.Decimals;
import org.cellwright.core.Diagnostic;
import org.cellwright.data.Log;

/**
 * Samples in which one sensor repeats its reading while the other shows that the true value changes.
 *
 * @param from the first sample with that reading
 * @param to the sample after the last
 */
public record FrozenSensor(Sensor sensor, int from, int to) {

    public enum Sensor {
        VOLTAGE,
        CURRENT;

        double[] of(Log log) {
            return this == VOLTAGE ? log.voltage() : log.current();
        }
    }

    /** Finds frozen sensors from the log alone, each sensor's in order of time. */
    public static List<FrozenSensor> find(Log log) {
        return new FrozenSensorSearch(log, Optional.empty()).all();
    }

    /** The samples that any of these faults covers. */
    public static BitSet samples(List<FrozenSensor> frozen) {
        BitSet samples = new BitSet();
        frozen.forEach(one -> samples.set(one.from, one.to));
        return samples;
    }

    /** One diagnostic for each sensor among these, which names the first place. */
    public static List<Diagnostic> diagnostics(List<FrozenSensor> frozen, Log log) {
        List<Diagnostic> diagnostics = new ArrayList<>();
        for (Sensor sensor : Sensor.values()) {
            List<FrozenSensor> own =
                    frozen.stream().filter(one -> one.sensor == sensor).toList();
            if (!own.isEmpty()) {
                diagnostics.add(own.getFirst().diagnostic(log, own.size()));
            }
        }
        return diagnostics;
    }

    private Diagnostic diagnostic(Log log, int count) {
        boolean voltage = sensor == Sensor.VOLTAGE;
        String name = sensor.name().toLowerCase(Locale.ROOT);
        DoubleSummaryStatistics other = Arrays.stream(voltage ? log.current() : log.voltage(), from, to)
                .filter(Double::isFinite)
                .summaryStatistics();
        String evidence = other.getMin() == other.getMax()
                ? "a current of " + Decimals.significant(other.getMin(), 3) + " A flows"
                : "the " + (voltage ? "current" : "voltage") + " is between " + Decimals.significant(other.getMin(), 3)
                        + " and " + Decimals.significant(other.getMax(), 3) + (voltage ? " A" : " V");
        return new Diagnostic(
                voltage ? Diagnostics.FROZEN_VOLTAGE : Diagnostics.FROZEN_CURRENT,
                log.name() + ": the " + name + " sensor seems frozen from " + log.place(from)
                        + (to == log.size() ? " on" : " to " + log.place(to - 1))
                        + (count > 1 ? ", and in " + (count - 1) + " more " + (count > 2 ? "places" : "place") : "")
                        + ": it stays at " + Decimals.significant(sensor.of(log)[from], 6) + (voltage ? " V" : " A")
                        + " for " + Decimals.significant(log.time()[to - 1] - log.time()[from], 4) + " s, while "
                        + evidence + ". Check the sensor and its wiring"
                        + (voltage ? "" : ", and that no load bypasses it") + ". Do not trust a SOC from there on.");
    }
}
