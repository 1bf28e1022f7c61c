package org.cellwright.report.internal.signals;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.cellwright.core.Unit;

/**
 * One quantity over the time of a run.
 *
 * @param column identifies the signal in every run, and heads its column in a CSV file
 * @param group the heading that it is listed under
 * @param chart signals with the same chart name and unit are drawn together
 * @param band the half width of a band around zero in which the signal is expected to stay
 */
public record RunSignal(
        String column,
        String name,
        String group,
        String chart,
        Unit unit,
        IntToDoubleFunction values,
        Optional<IntToDoubleFunction> band) {}
