package org.cellwright.microgrid;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Unit;
import org.cellwright.drawing.Figure;
import org.cellwright.drawing.Trace;

/** A micro-grid's results as a table, as named numbers and as charts. */
public final class MicrogridFigures {
    public static final List<String> HEADINGS = List.of(
            "switch acts on",
            "SOC RMSE",
            "lowest SOC",
            "deep discharge",
            "from grid",
            "unserved",
            "switchings",
            "final SOC");

    public static final List<String> BALANCE_HEADINGS = List.of(
            "switch acts on",
            "solar",
            "grid",
            "served",
            "conversion loss",
            "battery loss",
            "stored",
            "imbalance",
            "curtailed");

    private static final double HOUR = 3600;

    private MicrogridFigures() {}

    public static String caption(MicrogridRun run) {
        return run.name() + " in " + run.weather() + ", " + Decimals.significant(run.duration() / HOUR, 4) + " h";
    }

    public static String summary(MicrogridRun run) {
        return "The demand goes to the grid at " + percent(run.connectSoc(), 0) + " SOC."
                + (Double.isNaN(run.trackedShare())
                        ? ""
                        : " The tracker found " + percent(run.trackedShare(), 2) + " of the panel's greatest power.");
    }

    public static List<String> row(Outcome outcome) {
        return List.of(
                outcome.name(),
                percent(outcome.socRmse(), 2),
                percent(outcome.lowestSoc(), 1),
                Decimals.fixed(outcome.deepTime() / HOUR, 1) + " h",
                wattHours(outcome.energy(Flow.GRID)),
                wattHours(outcome.energy(Flow.UNSERVED)),
                Integer.toString(outcome.connections()),
                percent(outcome.finalSoc(), 1));
    }

    public static List<String> balance(Outcome outcome) {
        return List.of(
                outcome.name(),
                wattHours(outcome.energy(Flow.SOLAR)),
                wattHours(outcome.energy(Flow.GRID)),
                wattHours(outcome.energy(Flow.SERVED)),
                wattHours(outcome.energy(Flow.CONVERSION_LOSS)),
                wattHours(outcome.energy(Flow.BATTERY_LOSS)),
                wattHours(outcome.stored()),
                percent(outcome.imbalance(), 4),
                wattHours(outcome.energy(Flow.CURTAILED)));
    }

    /** By the keys of the JSON and CSV results. */
    public static Map<String, Number> numbers(Outcome outcome) {
        Map<String, Number> numbers = new LinkedHashMap<>();
        numbers.put("soc_rmse", outcome.socRmse());
        numbers.put("lowest_soc", outcome.lowestSoc());
        numbers.put("final_soc", outcome.finalSoc());
        numbers.put("deep_discharge_s", outcome.deepTime());
        numbers.put("switchings", outcome.connections());
        for (Flow flow : Flow.values()) {
            numbers.put(flow.name().toLowerCase(Locale.ROOT) + "_Wh", outcome.energy(flow) / HOUR);
        }
        numbers.put("stored_Wh", outcome.stored() / HOUR);
        numbers.put("imbalance", outcome.imbalance());
        return numbers;
    }

    /** Its charts belong together in pairs. Each run has the colour of its place among the estimators. */
    public static Figure figure(MicrogridRun run) {
        double[] time = run.time();
        return Figure.overTime(
                caption(run),
                List.of(
                        panel(run, "True SOC", "%", "soc", Outcome.Course::soc),
                        panel(run, "Estimated SOC", "%", "estimated_soc", Outcome.Course::estimate),
                        new Figure.Panel(
                                "Solar power and demand",
                                Unit.of("W"),
                                1,
                                List.of(
                                        new Figure.Curve("solar", "solar_W", 4, Trace.of(time, run.offered())),
                                        new Figure.Curve(
                                                "demand",
                                                "demand_W",
                                                Figure.Curve.NEUTRAL,
                                                Trace.of(time, run.demand())))),
                        new Figure.Panel(
                                "Irradiance",
                                Unit.of("W/m^2"),
                                1,
                                List.of(new Figure.Curve(
                                        "irradiance", "irradiance_W/m^2", 4, Trace.of(time, run.irradiance())))),
                        panel(run, "Power from the grid", "W", "grid_W", Outcome.Course::grid),
                        panel(run, "Unserved power", "W", "unserved_W", Outcome.Course::unserved),
                        panel(run, "Battery voltage", "V", "voltage_V", Outcome.Course::voltage),
                        panel(
                                run,
                                "Battery current, positive on discharge",
                                "A",
                                "current_A",
                                Outcome.Course::current)));
    }

    private static Figure.Panel panel(
            MicrogridRun run, String title, String unit, String column, Function<Outcome.Course, double[]> values) {
        List<Outcome> outcomes = run.outcomes();
        return new Figure.Panel(
                title,
                Unit.of(unit),
                1,
                IntStream.range(0, outcomes.size())
                        .mapToObj(i -> new Figure.Curve(
                                outcomes.get(i).name(),
                                outcomes.get(i).name() + ":" + column,
                                i == 0 ? Figure.Curve.NEUTRAL : i - 1,
                                Trace.of(
                                        run.time(), values.apply(outcomes.get(i).course()))))
                        .toList());
    }

    private static String percent(double fraction, int places) {
        return Decimals.fixed(100 * fraction, places) + " %";
    }

    private static String wattHours(double joules) {
        return Decimals.fixed(joules / HOUR, 1) + " Wh";
    }
}
