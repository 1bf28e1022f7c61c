package org.cellwright.simulation.internal.cell;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cellwright.core.Decimals;
import org.cellwright.data.Log;

/**
 * The SOC at a log's first sample, inferred from its voltages. A rest at full charge is preferred, since the first
 * voltage may lie on a flat part of the OCV, or still be relaxing.
 *
 * @param basis what it was taken from, for a notice
 */
public record InitialSocEstimate(double soc, String basis) {
    /** Cells charged by one procedure come to rest within this share of the same voltage: 15 mV at 4.2 V. */
    public static final double SAME_FULL_VOLTAGE = 0.0035;

    private static final double MIN_REST = 300;
    private static final double RESTING_C_RATE = 0.01;

    static Optional<InitialSocEstimate> of(Log log, Simulator cell) {
        OptionalDouble first = cell.socAtStart(log);
        if (first.isEmpty()) {
            return Optional.empty();
        }
        return fromRestAtFull(log, cell)
                .or(() -> Optional.of(new InitialSocEstimate(first.getAsDouble(), "the first voltage")));
    }

    private static Optional<InitialSocEstimate> fromRestAtFull(Log log, Simulator cell) {
        if (isFull(log, 0, cell)) {
            return Optional.empty();
        }
        double restingCurrent = RESTING_C_RATE * cell.capacity() / 3600;
        int restStart = 0;
        for (int k = 1; k < log.size(); k++) {
            if (Math.abs(log.current()[k]) > restingCurrent) {
                restStart = k;
            } else if ((k + 1 == log.size() || Math.abs(log.current()[k + 1]) > restingCurrent)
                    && log.time()[k] - log.time()[restStart] >= MIN_REST
                    && isFull(log, k, cell)) {
                double soc = cell.socAt(log, k) + LoggedCurrent.counted(log)[k] / cell.capacity();
                String basis = "the rest at full until " + Decimals.significant(log.time()[k], 6) + " s";
                return soc >= 0 && soc <= 1 ? Optional.of(new InitialSocEstimate(soc, basis)) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    /** Far above the full voltage is a surface charge, as of lead-acid, which says nothing of the SOC. */
    private static boolean isFull(Log log, int sample, Simulator cell) {
        double excess = log.voltage()[sample] / cell.restedVoltage(1, log, sample) - 1;
        return excess >= -SAME_FULL_VOLTAGE && excess <= 2 * SAME_FULL_VOLTAGE;
    }
}
