package org.cellwright.study.internal.comparison;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.Study;

/**
 * The initial SOC and the faults of a run: one value for each option of a scenario.
 *
 * @param study the name of the study; empty outside one
 * @param name the name of the scenario, with the values that set this combination apart; empty outside one
 */
public record Conditions(String study, String name, Settings settings) {
    private static final int MAX_COMBINATIONS = 10_000;

    /** Perfect sensors. Estimators start from the given SOC, or else from the first voltage. */
    public static Conditions startingAt(OptionalDouble initialSoc) {
        Settings settings = Settings.defaults(BlockOptions.SCENARIO);
        return new Conditions(
                "",
                "",
                initialSoc.isPresent()
                        ? settings.with(BlockOptions.INITIAL_SOC.name(), initialSoc.getAsDouble())
                        : settings);
    }

    /**
     * The built-in set of faults: wrong starts, joining mid-cycle, and offsets of the current.
     *
     * @param initialSoc for the scenarios that do not set one; if empty, it is found from the first voltage
     */
    public static List<Conditions> robustness(String study, OptionalDouble initialSoc) {
        Settings plain = startingAt(initialSoc).settings();
        return Stream.of(
                        List.of(new Conditions(study, "Clean", plain)),
                        combinations(study, "Start", plain.withText("initial_soc", "90%, 60%, 30%"), Location.NOWHERE),
                        combinations(study, "Join", plain.withText("join_at", "90%, 60%, 30%"), Location.NOWHERE),
                        combinations(
                                study,
                                "Offset",
                                plain.withText("current_offset_rate", "-0.065C, -0.02C, 0.02C, 0.065C"),
                                Location.NOWHERE))
                .flatMap(List::stream)
                .toList();
    }

    /** The robustness set if a study asks for it, then every combination of values of each scenario; with neither, the defaults. */
    public static List<Conditions> of(Study study) {
        if (study.getScenarios().isEmpty() && !study.isRobustness()) {
            return List.of(new Conditions(study.getName(), "", Settings.defaults(BlockOptions.SCENARIO)));
        }
        Stream<Conditions> written = study.getScenarios().stream()
                .flatMap(scenario -> combinations(
                        study.getName(),
                        scenario.getName(),
                        BlockOptions.settings(BlockOptions.SCENARIO, scenario.getSettings()),
                        scenario.getOrigin())
                        .stream());
        return study.isRobustness()
                ? Stream.concat(robustness(study.getName(), OptionalDouble.empty()).stream(), written)
                        .toList()
                : written.toList();
    }

    private static List<Conditions> combinations(String study, String scenario, Settings written, Location origin) {
        List<Conditions> all = List.of(new Conditions(study, scenario, written));
        for (Option option : BlockOptions.SCENARIO) {
            List<Double> values = written.numbers(option.name());
            if ((long) all.size() * values.size() > MAX_COMBINATIONS) {
                throw new InputException(
                        origin,
                        "this scenario has over " + MAX_COMBINATIONS + " combinations of values",
                        "List fewer values.");
            }
            if (values.size() > 1) {
                all = all.stream()
                        .flatMap(base -> values.stream()
                                .map(value -> new Conditions(
                                        study,
                                        base.name + " " + option.name() + "="
                                                + option.unit().format(value, 9).replace(" ", ""),
                                        base.settings.with(option.name(), value))))
                        .toList();
            }
        }
        return all;
    }

    public OptionalDouble initialSoc() {
        return settings.findNumber(BlockOptions.INITIAL_SOC.name());
    }

    OptionalDouble joinAt() {
        return settings.findNumber(BlockOptions.JOIN_AT.name());
    }

    /** Whether the result depends on the seed. */
    public boolean isRandom() {
        return Stream.of("current_noise", "voltage_noise", "dropouts").anyMatch(name -> settings.number(name) > 0);
    }

    /** How many runs are pooled. Without random faults, one is enough. */
    public int repeats() {
        return isRandom() ? (int) settings.number("repeats") : 1;
    }

    public int seed() {
        return (int) settings.number("seed");
    }
}
