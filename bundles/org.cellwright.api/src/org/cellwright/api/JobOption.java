package org.cellwright.api;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.cellwright.api.internal.run.Quantities;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Option;

/**
 * The one declaration of an option of a job. Flags, help, forms, Python's keywords and manifests are made from it.
 *
 * @param <T> the type of a value
 */
public final class JobOption<T> {
    /** What a value is. */
    public enum Kind {
        FLAG,
        TEXT,
        NUMBER,
        /** A file or folder that is read. */
        INPUT,
        /** A {@link LogInput}. */
        LOG,
        OUTPUT_FILE,
        OUTPUT_FOLDER
    }

    /** How an option is given. */
    public enum Trait {
        /** On the command line it has no flag, and is known by its place. */
        POSITIONAL,
        REQUIRED,
        /** An output that programs may leave out, because they get the result itself. */
        REQUIRED_ON_COMMAND_LINE,
        NOT_ON_COMMAND_LINE,
        /** On the command line, several values may be joined by commas. */
        COMMA_SEPARATED,
        /** It has no effect on the result, and manifests leave it out. */
        INCIDENTAL
    }

    private final Option declaration;
    private final Kind kind;
    private final String label;
    private final String group;
    private final Set<Trait> traits;
    private final Function<String, T> parser;

    private JobOption(
            Option declaration, Kind kind, String label, String group, Set<Trait> traits, Function<String, T> parser) {
        this.declaration = declaration;
        this.kind = kind;
        this.label = label;
        this.group = group;
        this.traits = Set.copyOf(traits);
        this.parser = parser;
    }

    private static <T> JobOption<T> of(Option declaration, Kind kind, String label, Function<String, T> parser) {
        return new JobOption<>(declaration, kind, label, "", Set.of(), parser);
    }

    private static Option declareText(String name, String help) {
        return Option.of(name, Option.Type.TEXT, "", "", help);
    }

    static JobOption<Boolean> flag(String name, String help) {
        Option declared = Option.of(name, Option.Type.WORD, "", "", help).oneOf("true", "false");
        return of(declared, Kind.FLAG, "", text -> Boolean.valueOf(choose(text, declared.choices())));
    }

    static JobOption<String> text(String name, String label, String help) {
        return of(declareText(name, help), Kind.TEXT, label, text -> text);
    }

    /** One of some lower-case words, which may be typed in any case. */
    static JobOption<String> choice(String name, String label, List<String> words, String help) {
        Option declared = Option.of(name, Option.Type.WORD, "", "", help).oneOf(words.toArray(String[]::new));
        return of(declared, Kind.TEXT, label, text -> choose(text, words));
    }

    private static String choose(String text, List<String> words) {
        return words.stream()
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("'" + text + "' is not one of " + String.join(", ", words)));
    }

    static JobOption<Integer> integer(String name, int least, int greatest, String help) {
        Option declared = Option.of(name, Option.Type.INTEGER, "", "", help).within(least, greatest);
        return of(declared, Kind.NUMBER, "N", text -> {
            if (!text.matches("[-+]?\\d{1,18}")
                    || declared.objection(Long.parseLong(text)).isPresent()) {
                String range = greatest < Integer.MAX_VALUE
                        ? " from " + least + " to " + greatest
                        : least > Integer.MIN_VALUE ? " of at least " + least : "";
                throw new IllegalArgumentException("'" + text + "' is not a whole number" + range
                        + (greatest == Integer.MAX_VALUE && text.length() > 9 ? " that fits in 32 bits" : ""));
            }
            return Integer.valueOf(text);
        });
    }

    static JobOption<Double> quantity(String name, String unit, String help) {
        return of(Option.of(name, Option.Type.QUANTITY, unit, "", help), Kind.NUMBER, "X", Unit.of(unit)::read);
    }

    static JobOption<Double> positive(String name, String unit, String help) {
        Option declared = Option.of(name, Option.Type.QUANTITY, unit, "", help)
                .within(Double.MIN_VALUE, Double.POSITIVE_INFINITY);
        return of(declared, Kind.NUMBER, "X", text -> Quantities.positive(unit, text));
    }

    static JobOption<Double> soc(String name, String help) {
        return of(Option.of(name, Option.Type.QUANTITY, "%", "", help).within(0, 1), Kind.NUMBER, "X", Quantities::soc);
    }

    /** A number that is written in a way of its own. */
    static JobOption<Double> number(String name, String label, Function<String, Double> parser, String help) {
        return of(declareText(name, help), Kind.NUMBER, label, parser);
    }

    static JobOption<Path> input(String name, String label, String help) {
        return of(declareText(name, help), Kind.INPUT, label, Path::of);
    }

    static JobOption<LogInput> log(String name, String label, String help) {
        return of(declareText(name, help), Kind.LOG, label, LogInput::parse);
    }

    /** @param label its extension, as in {@code OUT.cell}, tells the output guard what is written */
    static JobOption<Path> outputFile(String name, String label, String help) {
        return of(declareText(name, help), Kind.OUTPUT_FILE, label, Path::of).with(Trait.INCIDENTAL);
    }

    static JobOption<Path> outputFolder(String help) {
        return of(declareText("output", help), Kind.OUTPUT_FOLDER, "DIR", Path::of)
                .with(Trait.INCIDENTAL);
    }

    /** An option that an importer or a protocol declares. Its value stays text. */
    static JobOption<String> contributed(Option declared, String label, String group, UnaryOperator<String> check) {
        return new JobOption<>(declared, Kind.TEXT, label, group, Set.of(), check);
    }

    JobOption<T> with(Trait... more) {
        Set<Trait> all = new HashSet<>(traits);
        all.addAll(List.of(more));
        return new JobOption<>(declaration, kind, label, group, all, parser);
    }

    JobOption<T> repeatable() {
        return new JobOption<>(declaration.asList(), kind, label, group, traits, parser);
    }

    JobOption<T> withDefault(String text) {
        Option was = declaration;
        Option declared = new Option(
                was.name(), was.type(), was.unit(), text, was.help(), was.min(), was.max(), was.choices(), was.many());
        return new JobOption<>(declared, kind, label, group, traits, parser);
    }

    /** In lower case with underscores, such as {@code initial_soc}. */
    public String name() {
        return declaration.name();
    }

    /** On the command line: the flag, such as {@code --initial-soc}, or the label of a positional option. */
    public String flag() {
        return has(Trait.POSITIONAL) ? label : "--" + name().replace('_', '-');
    }

    /** The help, unit, range, choices and default, and whether several values may be given. */
    public Option declaration() {
        return declaration;
    }

    public Kind kind() {
        return kind;
    }

    /** The placeholder for a value in help, such as {@code OUT.csv}. */
    public String label() {
        return label;
    }

    /** The heading above this option in help; empty for a job's own options. */
    public String group() {
        return group;
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /**
     * Reads a value as a user types it, such as {@code 50%} or {@code 2.9Ah}.
     *
     * @throws InvalidRequestException if the text is no value of this option
     */
    public T parse(String text) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new InvalidRequestException(flag() + ": " + e.getMessage());
        }
    }

    /** Text that {@link #parse} turns into the very same value. */
    String format(T value) {
        return value instanceof Double number ? Quantities.exact(declaration.unit(), number) : value.toString();
    }

    @Override
    public String toString() {
        return name();
    }
}
