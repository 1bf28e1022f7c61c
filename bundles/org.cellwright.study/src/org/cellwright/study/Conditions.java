package org.cellwright.study;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import org.cellwright.core.InputException;
import org.cellwright.data.Log;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.Scenario;
import org.cellwright.model.Study;

/**
 * What estimators are told, and what is wrong with their sensors: one value for each option of a scenario.
 *
 * @param study the name of the study; empty outside one
 * @param name the name of the scenario, with the values that set this combination apart; empty outside one
 */
public record Conditions(String study, String name, Settings settings) {
    private static final int MOST_COMBINATIONS = 10_000;

    /** Perfect sensors, and estimators that are told a SOC or else start from the first voltage. */
    public static Conditions startingAt(OptionalDouble initialSoc) {
        Settings settings = Settings.defaults(BlockOptions.SCENARIO);
        return new Conditions(
                "",
                "",
                initialSoc.isPresent()
                        ? settings.with(BlockOptions.INITIAL_SOC.name(), initialSoc.getAsDouble())
                        : settings);
    }

    /** Every combination of values of each of a study's scenarios; without scenarios, the defaults. */
    public static List<Conditions> of(Study study) {
        if (study.getScenarios().isEmpty()) {
            return List.of(new Conditions(study.getName(), "", Settings.defaults(BlockOptions.SCENARIO)));
        }
        return study.getScenarios().stream()
                .flatMap(scenario -> of(study.getName(), scenario).stream())
                .toList();
    }

    private static List<Conditions> of(String study, Scenario scenario) {
        Settings written = BlockOptions.settings(BlockOptions.SCENARIO, scenario.getSettings());
        List<Conditions> all = List.of(new Conditions(study, scenario.getName(), written));
        for (Option option : BlockOptions.SCENARIO) {
            List<Double> values = written.numbers(option.name());
            if ((long) all.size() * values.size() > MOST_COMBINATIONS) {
                throw new InputException(
                        scenario.getOrigin(),
                        "this scenario has over " + MOST_COMBINATIONS + " combinations of values",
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

    OptionalDouble initialSoc() {
        return settings.findNumber(BlockOptions.INITIAL_SOC.name());
    }

    /** Without noise, every repeat would be the same. */
    int repeats() {
        return settings.number("current_noise") > 0 || settings.number("voltage_noise") > 0
                ? (int) settings.number("repeats")
                : 1;
    }

    /** The log as the sensors report it. Every estimator meets the same noise in the same repeat. */
    Log sensed(Log log, int repeat) {
        return new Log(
                log.name(),
                log.time(),
                disturbed(log.current(), "current", 2 * repeat),
                disturbed(log.voltage(), "voltage", 2 * repeat + 1),
                log.temperature(),
                Log.ABSENT,
                Log.ABSENT);
    }

    private double[] disturbed(double[] truth, String sensor, int stream) {
        double offset = settings.number(sensor + "_offset");
        double noise = settings.number(sensor + "_noise");
        if (offset == 0 && noise == 0) {
            return truth;
        }
        // Random's Gaussian sequence is specified, so it is the same on every JVM; its seed needs mixing.
        Random random = new Random(new SplittableRandom((long) settings.number("seed") << 32 | stream).nextLong());
        return Arrays.stream(truth)
                .map(value -> value + offset + (noise == 0 ? 0 : noise * random.nextGaussian()))
                .toArray();
    }
}
