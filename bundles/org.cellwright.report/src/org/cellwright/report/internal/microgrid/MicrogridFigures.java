package org.cellwright.report.internal.microgrid;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Unit;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;
import org.cellwright.study.internal.microgrid.EnergyFlow;
import org.cellwright.study.internal.microgrid.MicrogridOutcome;
import org.cellwright.study.internal.microgrid.MicrogridRun;

/** A micro-grid's results as a table, as named numbers and as charts. */
public final class MicrogridFigures {
    private static final double HOUR = 3600;

    /** The heading of the column with the runs' names, which comes before all others. */
    public static final String NAME_HEADING = "switch acts on";

    /** A column of the tables. The help is its entry in the legend. */
    public record Measure(
            String heading, String help, ToDoubleFunction<MicrogridOutcome> value, DoubleFunction<String> format) {
        public String text(MicrogridOutcome outcome) {
            return format.apply(value.applyAsDouble(outcome));
        }
    }

    private static final String GRID_HELP = "Energy taken from the grid, before its power supply";

    public static final List<Measure> COSTS = List.of(
            new Measure(
                    "SOC RMSE",
                    "Root mean square error of the estimated SOC, in percentage points",
                    MicrogridOutcome::socRmse,
                    fraction -> percent(fraction, 2)),
            new Measure(
                    "lowest SOC",
                    "Lowest true SOC of the battery",
                    MicrogridOutcome::lowestSoc,
                    fraction -> percent(fraction, 1)),
            new Measure(
                    "deep discharge",
                    "Time for which the true SOC was more than one percentage point below the switch's threshold",
                    MicrogridOutcome::deepDischargeTime,
                    seconds -> Decimals.fixed(seconds / HOUR, 1) + " h"),
            energy("from grid", GRID_HELP, EnergyFlow.GRID),
            energy(
                    "unserved",
                    "Demand that was not met, because the battery was empty and the switch had not acted",
                    EnergyFlow.UNSERVED),
            new Measure(
                    "switchings",
                    "Number of times that the demand was switched to the grid",
                    MicrogridOutcome::connections,
                    count -> Decimals.fixed(count, 0)),
            new Measure(
                    "final SOC",
                    "True SOC of the battery at the end",
                    MicrogridOutcome::finalSoc,
                    fraction -> percent(fraction, 1)));

    public static final List<Measure> BALANCE = List.of(
            energy("solar", "Energy taken from the panel", EnergyFlow.SOLAR),
            energy("from grid", GRID_HELP, EnergyFlow.GRID),
            energy("served", "Energy delivered to the demand", EnergyFlow.SERVED),
            energy(
                    "conversion loss",
                    "Energy lost in the regulator and in the grid's power supply",
                    EnergyFlow.CONVERSION_LOSS),
            energy(
                    "battery loss",
                    "Energy into the battery's terminals, minus the energy stored",
                    EnergyFlow.BATTERY_LOSS),
            new Measure(
                    "stored",
                    "Change of the energy in the battery, from its OCV",
                    MicrogridOutcome::stored,
                    MicrogridFigures::wattHours),
            new Measure(
                    "imbalance",
                    "Error of the balance, solar + grid = served + losses + stored, as a share of the energy supplied",
                    MicrogridOutcome::imbalance,
                    fraction -> percent(fraction, 4)),
            energy(
                    "curtailed",
                    "Solar energy that was available but not taken; it is not part of the balance",
                    EnergyFlow.CURTAILED));

    private MicrogridFigures() {}

    private static Measure energy(String heading, String help, EnergyFlow flow) {
        return new Measure(heading, help, outcome -> outcome.energy(flow), MicrogridFigures::wattHours);
    }

    public static String caption(MicrogridRun run) {
        return run.name() + " in " + run.weather() + ", " + Decimals.significant(run.duration() / HOUR, 4) + " h";
    }

    public static String summary(MicrogridRun run) {
        return "The demand is switched to the grid at an estimated SOC of " + percent(run.connectSoc(), 0) + "."
                + (Double.isNaN(run.trackingEfficiency())
                        ? ""
                        : " The tracker reached " + percent(run.trackingEfficiency(), 2)
                                + " of the energy at the maximum power point.");
    }

    public static List<String> headings(List<Measure> measures) {
        return Stream.concat(Stream.of(NAME_HEADING), measures.stream().map(Measure::heading))
                .toList();
    }

    /** The meanings of the headings, in their order. */
    public static Map<String, String> legend(List<Measure> measures) {
        Map<String, String> legend = new LinkedHashMap<>();
        measures.forEach(measure -> legend.put(measure.heading(), measure.help()));
        return legend;
    }

    public static List<String> row(List<Measure> measures, MicrogridOutcome outcome) {
        return Stream.concat(Stream.of(outcome.name()), measures.stream().map(measure -> measure.text(outcome)))
                .toList();
    }

    /** By the keys of the JSON and CSV results. */
    public static Map<String, Number> numbers(MicrogridOutcome outcome) {
        Map<String, Number> numbers = new LinkedHashMap<>();
        numbers.put("soc_rmse", outcome.socRmse());
        numbers.put("lowest_soc", outcome.lowestSoc());
        numbers.put("final_soc", outcome.finalSoc());
        numbers.put("deep_discharge_s", outcome.deepDischargeTime());
        numbers.put("switchings", outcome.connections());
        for (EnergyFlow flow : EnergyFlow.values()) {
            numbers.put(flow.name().toLowerCase(Locale.ROOT) + "_Wh", outcome.energy(flow) / HOUR);
        }
        numbers.put("stored_Wh", outcome.stored() / HOUR);
        numbers.put("imbalance", outcome.imbalance());
        return numbers;
    }

    /** The four main charts, for one screen. Each run has the colour of its position among the estimators. */
    public static Figure overview(MicrogridRun run) {
        return Figure.overTime(caption(run), List.of(trueSoc(run), estimatedSoc(run), power(run), fromGrid(run)));
    }

    /** Every curve. Its charts belong together in pairs. */
    public static Figure figure(MicrogridRun run) {
        Figure.Curve irradiance =
                new Figure.Curve("irradiance", "irradiance_W/m^2", 4, Trace.of(run.time(), run.irradiance()));
        return Figure.overTime(
                caption(run),
                List.of(
                        trueSoc(run),
                        estimatedSoc(run),
                        power(run),
                        new Figure.Panel("Irradiance", Unit.of("W/m^2"), 1, List.of(irradiance)),
                        fromGrid(run),
                        panel(run, "Unserved power", "W", "unserved_W", MicrogridOutcome.Series::unserved),
                        panel(run, "Battery voltage", "V", "voltage_V", MicrogridOutcome.Series::voltage),
                        panel(
                                run,
                                "Battery current, positive on discharge",
                                "A",
                                "current_A",
                                MicrogridOutcome.Series::current)));
    }

    private static Figure.Panel trueSoc(MicrogridRun run) {
        return panel(run, "True SOC", "%", "soc", MicrogridOutcome.Series::soc);
    }

    private static Figure.Panel estimatedSoc(MicrogridRun run) {
        return panel(run, "Estimated SOC", "%", "estimated_soc", MicrogridOutcome.Series::estimate);
    }

    private static Figure.Panel fromGrid(MicrogridRun run) {
        return panel(run, "Power from the grid", "W", "grid_W", MicrogridOutcome.Series::grid);
    }

    private static Figure.Panel power(MicrogridRun run) {
        return new Figure.Panel(
                "Solar power and demand",
                Unit.of("W"),
                1,
                List.of(
                        new Figure.Curve("solar", "solar_W", 4, Trace.of(run.time(), run.solarPower())),
                        new Figure.Curve(
                                "demand", "demand_W", Figure.Curve.NEUTRAL, Trace.of(run.time(), run.demand()))));
    }

    private static Figure.Panel panel(
            MicrogridRun run,
            String title,
            String unit,
            String column,
            Function<MicrogridOutcome.Series, double[]> values) {
        List<MicrogridOutcome> outcomes = run.outcomes();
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
                                        run.time(), values.apply(outcomes.get(i).series()))))
                        .toList());
    }

    private static String percent(double fraction, int places) {
        return Decimals.fixed(100 * fraction, places) + " %";
    }

    private static String wattHours(double joules) {
        return Decimals.fixed(joules / HOUR, 1) + " Wh";
    }
}
