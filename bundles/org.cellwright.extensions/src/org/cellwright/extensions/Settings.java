package org.cellwright.extensions;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cellwright.core.Spelling;

/** The values of declared options: what was set, and otherwise the default. Numbers are in SI. Immutable. */
public final class Settings {
    private record Value(List<Double> numbers, List<String> words) {}

    private final List<Option> declared;
    private final Map<String, Value> values;

    private Settings(List<Option> declared, Map<String, Value> values) {
        this.declared = declared;
        this.values = values;
    }

    public static Settings defaults(List<Option> declared) {
        Settings settings = new Settings(List.copyOf(declared), Map.of());
        for (Option option : declared) {
            if (!option.defaultValue().isEmpty()) {
                settings = settings.withText(option.name(), option.defaultValue());
            }
        }
        return settings;
    }

    /**
     * Sets an option from what a user typed, such as {@code 10mV}, or {@code 50%, 70%} for a list.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public Settings withText(String name, String text) {
        Option option = option(name);
        List<String> items = option.many() ? List.of(text.strip().split("\\s*,\\s*")) : List.of(text);
        return option.isNumeric()
                ? with(name, items.stream().map(option.unit()::read).toList(), List.of())
                : with(name, List.of(), items);
    }

    public Settings with(String name, double number) {
        return with(name, List.of(number), List.of());
    }

    /** @throws IllegalArgumentException with a message for the user */
    public Settings with(String name, List<Double> numbers, List<String> words) {
        Option option = option(name);
        Stream.concat(numbers.stream().map(option::objection), words.stream().map(option::objection))
                .flatMap(Optional::stream)
                .findFirst()
                .ifPresent(objection -> {
                    throw new IllegalArgumentException(objection);
                });
        Map<String, Value> changed = new HashMap<>(values);
        changed.put(name, new Value(List.copyOf(numbers), List.copyOf(words)));
        return new Settings(declared, changed);
    }

    public List<Option> declared() {
        return declared;
    }

    /** The value of an option that has a default. */
    public double number(String name) {
        return findNumber(name).orElseThrow(() -> new IllegalStateException(name + " has no default"));
    }

    public OptionalDouble findNumber(String name) {
        return numbers(name).stream().mapToDouble(Double::doubleValue).findFirst();
    }

    public List<Double> numbers(String name) {
        return value(name).numbers();
    }

    public Optional<String> findWord(String name) {
        return words(name).stream().findFirst();
    }

    public List<String> words(String name) {
        return value(name).words();
    }

    private Value value(String name) {
        return values.getOrDefault(option(name).name(), new Value(List.of(), List.of()));
    }

    private Option option(String name) {
        return declared.stream()
                .filter(option -> option.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown option '" + name + "'. "
                        + Spelling.advice(
                                name, declared.stream().map(Option::name).toList())));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Settings that && declared.equals(that.declared) && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }
}
