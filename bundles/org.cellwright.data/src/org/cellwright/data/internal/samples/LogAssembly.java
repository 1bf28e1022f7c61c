package org.cellwright.data.internal.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.cellwright.core.Decimals;
import org.cellwright.data.Direction;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.Log;
import org.cellwright.data.LogOrigin;
import org.cellwright.data.LogSource;
import org.cellwright.data.internal.table.ColumnReader;
import org.cellwright.data.internal.table.Cycler;
import org.cellwright.data.internal.table.LineNumbers;
import org.cellwright.data.internal.table.MissingValues;
import org.cellwright.data.internal.table.Quantity;
import org.cellwright.data.internal.table.Sheet;
import org.cellwright.data.internal.table.UnitConversion;
import org.cellwright.data.internal.time.TimeRepair;
import org.cellwright.extensions.Settings;

/** Builds a log from a sheet's columns, by applying the checks and repairs in order. */
public final class LogAssembly {
    private final Sheet sheet;
    private final LogSource source;
    private final Settings settings;
    private final Notices notices;
    private final UnitConversion units;
    private Samples samples;

    public LogAssembly(Sheet sheet, LogSource source) {
        this.sheet = sheet;
        this.source = source;
        this.settings = source.settings();
        this.notices = sheet.notices();
        this.units = new UnitConversion(sheet, settings);
    }

    /** @param positive what the importer says of the current's sign, or null */
    public ImportedLog assemble(String name, String container, Direction positive, List<String> tables) {
        sheet.readers().values().forEach(reader -> reader.report(source, notices));
        requireRows(sheet.lines().size());
        samples = units.convert();
        source.progress(1);
        MissingValues missing = new MissingValues(samples, notices, this::headerOf);
        missing.dropRowsWithoutTime();
        List<LogOrigin.Marker> markers = missing.clearMarkers();
        missing.repairCurrent();
        requireRows(samples.size());
        TimeRepair timeline = new TimeRepair(samples, notices);
        ColumnReader time = sheet.readers().get(Quantity.TIME);
        timeline.repair(
                time == null,
                sheet.layout().mayCountWithinSteps(),
                time != null && time.isClockStyle() && !time.selection().isDate());
        samples.remove(Quantity.CLOCK);
        if (settings.findNumber("first_step").isEmpty()
                && settings.findNumber("last_step").isEmpty()) {
            samples.remove(Quantity.STEP);
        }

        missing.repairOtherColumns();

        Optional<Cycler> cycler = Cycler.recognize(sheet.layout().header().headings());
        String sign = new CurrentSign(samples, notices)
                .resolve(
                        settings.findWord("sign")
                                .map(word -> Direction.valueOf(word.toUpperCase(Locale.ROOT)))
                                .orElse(null),
                        positive != null
                                ? positive
                                : cycler.map(Cycler::positive).orElse(null));
        samples.remove(Quantity.MODE);
        new ChargeCounter(samples, notices).resolve(headerOf("counter"));
        selectRange();
        timeline.reportGaps();
        return new ImportedLog(
                log(name, markers),
                cycler.map(known -> known.name() + " (" + container + ")").orElse(container),
                columns(),
                sheet.layout().header().names(),
                sign,
                notices.all(),
                notices.droppedRows(),
                tables);
    }

    private void requireRows(int rows) {
        if (rows == 0) {
            throw source.error(
                    sheet.layout().header().line(),
                    "no row has both a time and a current"
                            + notices.all().stream()
                                    .limit(3)
                                    .map(notice -> "; " + notice)
                                    .collect(Collectors.joining()),
                    "Check " + ImportOptions.mention("time_column") + " and " + ImportOptions.mention("current_column")
                            + ".");
        }
    }

    private void selectRange() {
        int before = samples.size();
        select(Quantity.TIME, "start_time", "end_time");
        select(Quantity.CYCLE, "first_cycle", "last_cycle");
        select(Quantity.STEP, "first_step", "last_step");
        if (samples.size() < before) {
            notices.add(
                    "left out " + Notices.counted(before - samples.size(), "row") + " outside the range that you set");
        }
    }

    private void select(Quantity quantity, String firstOption, String lastOption) {
        if (settings.findNumber(firstOption).isEmpty()
                && settings.findNumber(lastOption).isEmpty()) {
            return;
        }
        double first = settings.findNumber(firstOption).orElse(Double.NEGATIVE_INFINITY);
        double last = settings.findNumber(lastOption).orElse(Double.POSITIVE_INFINITY);
        double[] values = samples.get(quantity);
        samples.drop(MissingValues.missing(values, first, last));
        if (samples.size() == 0) {
            DoubleSummaryStatistics range =
                    Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
            throw source.error(
                    0,
                    "no row is in the range that you set: the " + quantity.label() + " runs from "
                            + Decimals.significant(range.getMin(), 9) + " to " + Decimals.significant(range.getMax(), 9)
                            + (quantity == Quantity.TIME ? " s" : ""),
                    "Change " + ImportOptions.mention(firstOption) + " or " + ImportOptions.mention(lastOption) + ".");
        }
    }

    private Log log(String name, List<LogOrigin.Marker> markers) {
        double[] voltage = samples.get(Quantity.VOLTAGE);
        if (voltage.length == 0) {
            voltage = new double[samples.size()];
            Arrays.fill(voltage, Double.NaN);
        }
        double[] discharged = samples.get(Quantity.COUNTER);
        for (int k = discharged.length - 1; k >= 0; k--) {
            discharged[k] -= discharged[0];
        }
        double[] ambient = ambient();
        LineNumbers lines = samples.lines();
        return new Log(
                name,
                samples.get(Quantity.TIME),
                samples.get(Quantity.CURRENT),
                voltage,
                samples.has(Quantity.TEMPERATURE) && !sheet.layout().hasOnlyAmbient() || ambient.length == 0
                        ? samples.get(Quantity.TEMPERATURE)
                        : ambient,
                discharged,
                samples.get(Quantity.SOC),
                new LogOrigin(sample -> notices.place(lines.of(sample)), markers),
                ambient);
    }

    private double[] ambient() {
        OptionalDouble constant = settings.findNumber("ambient_temperature");
        if (constant.isPresent()) {
            return DoubleStream.generate(constant::getAsDouble)
                    .limit(samples.size())
                    .toArray();
        }
        return samples.get(sheet.layout().hasOnlyAmbient() ? Quantity.TEMPERATURE : Quantity.AMBIENT);
    }

    private String headerOf(String label) {
        return sheet.layout().selections().entrySet().stream()
                .filter(entry -> entry.getKey().label().equals(label))
                .map(entry -> entry.getValue().quoted())
                .collect(Collectors.joining(" and "));
    }

    private List<ImportedLog.Column> columns() {
        List<ImportedLog.Column> columns = new ArrayList<>();
        sheet.layout().selections().forEach((quantity, selection) -> {
            boolean used =
                    switch (quantity) {
                        case TEMPERATURE, AMBIENT, SOC -> samples.has(quantity);
                        case STEP -> samples.has(quantity) || selection.rank() < 0;
                        case COUNTER, CHARGED, DISCHARGED -> samples.has(Quantity.COUNTER);
                        default -> true;
                    };
            if (used) {
                columns.add(new ImportedLog.Column(
                        quantity.label(),
                        selection.heading().text(),
                        units.of(quantity),
                        quantity.columnOption(),
                        quantity.unitOption()));
            }
        });
        return columns;
    }
}
