package org.cellwright.ui.internal.logtools;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.Dimension;
import org.cellwright.core.InputException;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.data.internal.cycles.Cycle;
import org.cellwright.data.internal.cycles.Cycles;
import org.cellwright.data.internal.cycles.HalfCycle;
import org.cellwright.data.internal.time.TimeRepair;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;

/** The figures of a log and of those laid over it. They read every sample, so they are made in the background. */
public final class LogCharts {
    private static final int DEFAULT_CYCLES = 3;
    private static final int MAX_CYCLES = 12;

    /** About how many intervals the voltage is divided into for dQ/dV. */
    private static final int INTERVALS = 150;

    private LogCharts() {}

    /** The other logs are moved in time to start with the first. */
    public static Figure overTime(List<Log> logs) {
        double start = logs.getFirst().time()[0];
        List<double[]> times = logs.stream()
                .map(log -> log.time()[0] == start
                        ? log.time()
                        : Arrays.stream(log.time())
                                .map(time -> time - log.time()[0] + start)
                                .toArray())
                .toList();
        List<Figure.Panel> panels = Stream.of(
                        panel(logs, times, "Discharge current", "A", "current_A", 0, Log::current),
                        panel(
                                logs,
                                times,
                                "Voltage",
                                "V",
                                "voltage_V",
                                1,
                                log -> log.hasVoltage() ? log.voltage() : Log.ABSENT),
                        panel(logs, times, "Temperature", "degC", "temperature_C", 2, Log::temperature),
                        panel(
                                logs,
                                times,
                                "Ambient temperature",
                                "degC",
                                "ambient_C",
                                3,
                                log -> log.hasAmbient() && log.hasCellTemperature() ? log.ambient() : Log.ABSENT))
                .filter(panel -> !panel.curves().isEmpty())
                .toList();
        return Figure.overTime(stem(logs.getFirst()) + " clean", panels);
    }

    private static Figure.Panel panel(
            List<Log> logs,
            List<double[]> times,
            String name,
            String unit,
            String column,
            int colour,
            Function<Log, double[]> values) {
        boolean alone = logs.size() == 1;
        return new Figure.Panel(
                name,
                Unit.of(unit),
                1,
                IntStream.range(0, logs.size())
                        .filter(i -> values.apply(logs.get(i)).length > 0)
                        .mapToObj(i -> new Figure.Curve(
                                alone ? name : label(logs, i),
                                column,
                                alone ? colour : i,
                                Trace.of(times.get(i), values.apply(logs.get(i)))))
                        .toList());
    }

    private static String stem(Log log) {
        return log.name().replaceAll("\\.[^.]*$", "");
    }

    /** Files in different folders may share a name. */
    private static String label(List<Log> logs, int index) {
        String stem = stem(logs.get(index));
        return logs.stream().limit(index).anyMatch(earlier -> stem(earlier).equals(stem))
                ? stem + " (" + (index + 1) + ")"
                : stem;
    }

    /** @param cycles numbers and ranges as the user typed them; if blank, the first, a middle and the last */
    static Figure voltageOverCharge(List<Log> logs, String cycles) {
        Map<Log, BitSet> gaps = new IdentityHashMap<>();
        List<Figure.Curve> curves = curves(
                logs,
                cycles,
                half -> Optional.of(
                        half.voltageOverCharge(gaps.computeIfAbsent(half.log(), log -> TimeRepair.gaps(log.time())))));
        if (curves.isEmpty()) {
            throw new InputException(
                    "These cycles have no charge or discharge with a voltage.",
                    "The page Cycles lists the cycles of the log.");
        }
        double largest = curves.stream()
                .mapToDouble(curve -> curve.trace().x(curve.trace().size() - 1))
                .max()
                .orElseThrow();
        return new Figure(
                stem(logs.getFirst()) + " voltage over charge",
                "Charge moved",
                Unit.usual(Dimension.CHARGE, largest),
                "charge_As",
                List.of(new Figure.Panel("Voltage", Unit.of("V"), 1, curves)));
    }

    /** @param interval a voltage as the user typed it; if blank, a round share of the log's range */
    static Figure incrementalCapacity(List<Log> logs, String cycles, String interval) {
        double volts = interval.isBlank() ? usualInterval(logs.getFirst()) : parseInterval(interval);
        List<Figure.Curve> curves = curves(logs, cycles, half -> half.incrementalCapacity(volts));
        if (curves.isEmpty()) {
            throw new InputException(
                    "dQ/dV needs a charge or discharge at constant current over several intervals of voltage, and these cycles have none.",
                    "Open a slow test such as an OCV test, or choose other cycles.");
        }
        return new Figure(
                stem(logs.getFirst()) + " dQdV",
                "Voltage",
                Unit.of("V"),
                "voltage_V",
                List.of(new Figure.Panel(
                        "dQ/dV over " + Unit.of("mV").format(volts, 3),
                        Unit.of(isSmall(logs.getFirst()) ? "mAh/V" : "Ah/V"),
                        1,
                        curves)));
    }

    private static double parseInterval(String text) {
        String remedy = "Type an interval such as 10 mV.";
        try {
            double volts = Unit.of("V").read(text);
            if (!(volts > 0)) {
                throw new InputException("The interval must be above zero.", remedy);
            }
            return volts;
        } catch (IllegalArgumentException e) {
            throw new InputException(e.getMessage(), remedy);
        }
    }

    /** Whether a log's charges are best counted in mAh, as for a coin cell. */
    static boolean isSmall(Log log) {
        return Arrays.stream(log.current()).allMatch(current -> Math.abs(current) < 0.05);
    }

    private static double usualInterval(Log log) {
        DoubleSummaryStatistics range =
                Arrays.stream(log.voltage()).filter(Double::isFinite).summaryStatistics();
        double wanted = (range.getMax() - range.getMin()) / INTERVALS;
        // Loggers commonly resolve 1 mV, and narrower intervals would show only their steps.
        return DoubleStream.of(0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1)
                .filter(round -> round >= wanted)
                .findFirst()
                .orElse(2);
    }

    /** The two halves of a cycle share a colour. */
    private static List<Figure.Curve> curves(
            List<Log> logs, String wanted, Function<HalfCycle, Optional<HalfCycle.Series>> series) {
        List<Figure.Curve> curves = new ArrayList<>();
        int colour = 0;
        for (int i = 0; i < logs.size(); i++) {
            for (Cycle cycle : choose(Cycles.of(logs.get(i)), wanted)) {
                for (HalfCycle half : cycle.halves()) {
                    String name = (logs.size() > 1 ? label(logs, i) + ", " : "")
                            + (half.isCharge() ? "Charge " : "Discharge ")
                            + cycle.number();
                    Optional<HalfCycle.Series> points = series.apply(half)
                            .filter(found -> Arrays.stream(found.y()).anyMatch(Double::isFinite));
                    if (points.isPresent()) {
                        curves.add(new Figure.Curve(
                                name,
                                name,
                                colour,
                                Trace.of(points.get().x(), points.get().y())));
                    }
                }
                colour++;
            }
        }
        return curves;
    }

    private static List<Cycle> choose(List<Cycle> all, String wanted) {
        if (wanted.isBlank()) {
            return IntStream.range(0, all.isEmpty() ? 0 : DEFAULT_CYCLES)
                    .map(i -> i * (all.size() - 1) / (DEFAULT_CYCLES - 1))
                    .distinct()
                    .mapToObj(all::get)
                    .toList();
        }
        Set<Cycle> chosen = new TreeSet<>(Comparator.comparingInt(Cycle::number));
        for (String item : wanted.split(",")) {
            Matcher range =
                    Pattern.compile("(\\d{1,9})(?:\\s*-\\s*(\\d{1,9}))?").matcher(item.strip());
            if (!range.matches()) {
                throw new InputException(
                        "'" + item.strip() + "' is not the number of a cycle.",
                        "Type numbers and ranges, such as 1, 5, 10-12.");
            }
            int first = Integer.parseInt(range.group(1));
            int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
            all.stream()
                    .filter(cycle -> cycle.number() >= first && cycle.number() <= last)
                    .forEach(chosen::add);
        }
        if (chosen.size() > MAX_CYCLES) {
            throw new InputException(
                    "These are " + chosen.size() + " cycles, and a chart holds " + MAX_CYCLES + ".", "Choose fewer.");
        }
        return List.copyOf(chosen);
    }
}
