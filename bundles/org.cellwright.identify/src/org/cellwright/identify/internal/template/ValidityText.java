package org.cellwright.identify.internal.template;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.circuit.internal.limits.FittedRange;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.selection.ValidationError;
import org.cellwright.identify.internal.spectra.FitSpectrum;
import org.cellwright.simulation.internal.cell.Simulation;

/** Writes the parameters that say how far a fitted cell can be trusted: its error, and the range that its logs covered. */
public final class ValidityText {
    private final Set<String> stated;
    private final StringBuilder text = new StringBuilder();

    private ValidityText(StateSpace cell) {
        stated = cell.parameterUnits().keySet();
    }

    /** Lines for the end of the cell. Values that the user has written there are not replaced. */
    public static String of(StateSpace cell, ValidationError error, List<Simulation> runs, List<FitSpectrum> spectra) {
        ValidityText lines = new ValidityText(cell);
        lines.paragraph(
                "The cross-validated error of the voltage: at rest, as a share of the overpotential, and as a shift of SOC.",
                List.of(StateSpace.MODEL_ERROR, StateSpace.LOAD_ERROR, StateSpace.SOC_ERROR),
                List.of(
                        Unit.of("mV").format(error.atRest(), 2),
                        Unit.of("%").format(error.underLoad(), 2),
                        Unit.of("%").format(error.inSoc(), 2)));
        List<String> names = new ArrayList<>();
        List<String> values = new ArrayList<>();
        for (FittedRange signal : FittedRange.values()) {
            DoubleSummaryStatistics range =
                    runs.stream().flatMapToDouble(run -> samples(signal, run)).summaryStatistics();
            if (signal == FittedRange.TEMPERATURE) {
                spectra.forEach(spectrum -> range.accept(spectrum.temperature()));
            }
            names.addAll(List.of(signal.minName(), signal.maxName()));
            values.addAll(List.of(format(signal, range.getMin()), format(signal, range.getMax())));
        }
        lines.paragraph("What the logs covered. Outside it, estimators expect larger errors.", names, values);
        return lines.text.toString();
    }

    private static DoubleStream samples(FittedRange signal, Simulation run) {
        return switch (signal) {
            case CURRENT -> Arrays.stream(run.log().current());
            case TEMPERATURE -> IntStream.range(0, run.log().size()).mapToDouble(run.log()::temperatureAt);
            case SOC -> Arrays.stream(run.soc());
        };
    }

    private static String format(FittedRange signal, double value) {
        return switch (signal) {
            case CURRENT -> Unit.of("A").format(value + 0.0, 3);
            case TEMPERATURE -> Math.round(Unit.of("degC").fromSi(value)) + " degC";
            case SOC -> Math.round(100 * Math.clamp(value, 0, 1)) + " %";
        };
    }

    private void paragraph(String comment, List<String> names, List<String> values) {
        if (names.stream().noneMatch(stated::contains)) {
            text.append("\n\n    // ").append(comment);
            for (int i = 0; i < names.size(); i++) {
                text.append("\n    ").append(names.get(i)).append(" = ").append(values.get(i));
            }
        }
    }
}
