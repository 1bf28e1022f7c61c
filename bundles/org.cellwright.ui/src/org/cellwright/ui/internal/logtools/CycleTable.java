package org.cellwright.ui.internal.logtools;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.data.internal.cycles.Cycle;
import org.cellwright.data.internal.cycles.Cycles;
import org.cellwright.data.internal.time.TimeRepair;
import org.cellwright.report.internal.charts.Figure;

/** The summary by cycle, as text. */
record CycleTable(List<String> headings, List<List<String>> rows) {
    private record Column(String name, Unit unit, ToDoubleFunction<Cycle> value) {
        String text(Cycle cycle) {
            double shown = unit.fromSi(value.applyAsDouble(cycle));
            return Double.isFinite(shown) ? Decimals.significant(shown, 5) : "";
        }
    }

    static CycleTable of(Log log) {
        List<Cycle> cycles = Cycles.of(log);
        if (cycles.isEmpty()) {
            throw new InputException("No charge moves in this log, so it has no cycles.", "");
        }
        String prefix = LogCharts.isSmall(log) ? "m" : "";
        Unit charge = Unit.of(prefix + "Ah");
        Unit energy = Unit.of(prefix + "Wh");
        Unit time = Figure.timeUnit(log.duration());
        List<Column> columns = new ArrayList<>(List.of(
                new Column("Cycle", Unit.ONE, Cycle::number),
                new Column("Charge", charge, cycle -> cycle.charge(true)),
                new Column("Discharge", charge, cycle -> cycle.charge(false)),
                new Column("Coulombic efficiency", Unit.of("%"), Cycle::coulombicEfficiency),
                new Column("Charge", energy, cycle -> cycle.energy(true)),
                new Column("Discharge", energy, cycle -> cycle.energy(false)),
                new Column("Energy efficiency", Unit.of("%"), Cycle::energyEfficiency),
                new Column("Start", time, Cycle::start),
                new Column("Duration", time, Cycle::duration),
                new Column("Lowest", Unit.of("V"), cycle -> cycle.voltage().getMin()),
                new Column("Highest", Unit.of("V"), cycle -> cycle.voltage().getMax()),
                new Column(
                        "Highest", Unit.of("degC"), cycle -> cycle.temperature().getMax())));
        BitSet gaps = TimeRepair.gaps(log.time());
        if (!gaps.isEmpty()) {
            columns.add(1, new Column("Not logged", time, cycle -> cycle.timeInGaps(gaps)));
        }
        return new CycleTable(
                columns.stream()
                        .map(column ->
                                column.name + (column.unit.symbol().isEmpty() ? "" : " (" + column.unit.symbol() + ")"))
                        .toList(),
                cycles.stream()
                        .map(cycle -> columns.stream()
                                .map(column -> column.text(cycle))
                                .toList())
                        .toList());
    }

    /** No heading or number holds a comma or a quotation mark. */
    void write(Path file) {
        AtomicFile.writeText(file, out -> {
            out.write(String.join(",", headings) + "\n");
            for (List<String> row : rows) {
                out.write(String.join(",", row) + "\n");
            }
        });
    }
}
