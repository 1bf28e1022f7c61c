package org.cellwright.language.ide.internal.navigation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Option;
import org.cellwright.language.internal.text.Keyword;
import org.cellwright.language.internal.text.LineIndex;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.text.Token;
import org.cellwright.language.internal.text.Tokens;
import org.eclipse.emf.ecore.EObject;

/** The descriptions that completion and hover show. */
public final class HelpTexts {
    private static final int MAX_EXCERPT_LENGTH = 48;
    private static final Map<String, String> INTERPOLATIONS = Map.of(
            "linear", "Straight lines between the entries. This is the default.",
            "cubic", "A smooth curve through the entries that never overshoots them.");
    private static final Map<String, String> PARAMETERS = Map.of(
            "capacity",
            "The charge between full and empty.",
            "impedance",
            "In a part, its exact impedance as a formula of s, which replaces its circuit in spectra.",
            "ocv",
            "The open-circuit voltage: the source whose current changes soc.");
    private static final Map<Dimension, String> QUANTITIES = Map.ofEntries(
            Map.entry(Dimension.NONE, "pure number"),
            Map.entry(Dimension.VOLTAGE, "voltage"),
            Map.entry(Dimension.CURRENT, "current"),
            Map.entry(Dimension.RESISTANCE, "resistance"),
            Map.entry(Dimension.CAPACITANCE, "capacitance"),
            Map.entry(Dimension.INDUCTANCE, "inductance"),
            Map.entry(Dimension.CHARGE, "charge"),
            Map.entry(Dimension.TIME, "time"),
            Map.entry(Dimension.TIME.power(-1), "frequency"),
            Map.entry(Dimension.TEMPERATURE, "temperature"),
            Map.entry(Dimension.POWER, "power"),
            Map.entry(Dimension.ENERGY, "energy"),
            Map.entry(Dimension.LENGTH, "length"),
            Map.entry(Dimension.AMOUNT, "amount of substance"),
            Map.entry(Unit.of("kg").dimension(), "mass"));

    private HelpTexts() {}

    public static Optional<String> keyword(String word) {
        return Keyword.of(word)
                .map(keyword ->
                        keyword.help() + (keyword.example().isEmpty() ? "" : " For example: " + keyword.example()))
                .or(() -> Optional.ofNullable(INTERPOLATIONS.get(word)));
    }

    public static Optional<String> parameter(String name) {
        return Optional.ofNullable(PARAMETERS.get(name));
    }

    public static String quantity(Dimension dimension) {
        return QUANTITIES.getOrDefault(dimension, dimension.toString());
    }

    /** A unit in SI terms; empty if it is the SI unit. */
    public static String size(Unit unit) {
        Unit si = Unit.of(
                quantity(unit.dimension()).equals("mass")
                        ? "kg"
                        : unit.dimension().toString());
        if (unit.offset() != 0) {
            return "An absolute temperature: 0 degC is 273.15 K. Write a difference in K.";
        }
        return unit.symbol().equals(si.symbol())
                ? ""
                : "1 " + unit.symbol() + " is " + si.format(unit.scale(), 6) + ".";
    }

    public static String brief(Option option) {
        return option.defaultValue().isEmpty() ? option.unit().symbol() : "default " + option.defaultValue();
    }

    public static List<String> help(Option option) {
        Unit unit = option.unit();
        String kind =
                switch (option.type()) {
                    case QUANTITY -> unit.symbol().isEmpty() ? "A pure number" : "In a unit such as " + unit.symbol();
                    case INTEGER -> "A whole number";
                    case WORD ->
                        option.choices().isEmpty() ? "A word" : "One of " + String.join(", ", option.choices());
                    case TEXT -> "A text in double quotes";
                };
        String least = Double.isFinite(option.min()) ? ", at least " + unit.format(option.min(), 10) : "";
        String most = Double.isFinite(option.max()) ? ", at most " + unit.format(option.max(), 10) : "";
        return List.of(option.help(), kind + least + most + (option.many() ? "; or a list of them." : "."));
    }

    /** The start of something's text, on one line. */
    public static String excerpt(Source source, EObject syntax) {
        Location at = source.locate(syntax);
        String text = source.text()
                .substring(at.offset(), at.offset() + Math.min(at.length(), 8 * MAX_EXCERPT_LENGTH))
                .replaceAll("\\s//.*", " ")
                .replaceAll("\\s+", " ");
        return text.length() > MAX_EXCERPT_LENGTH ? text.substring(0, MAX_EXCERPT_LENGTH - 1) + "\u2026" : text;
    }

    /** The comment at the end of a definition's line, or else the comment lines right above it. */
    public static String comment(Source source, Location name) {
        LineIndex lines = source.lines();
        Optional<String> beside = Tokens.of(lines.text(name.line())).stream()
                .map(Token::text)
                .filter(text -> text.startsWith("//"))
                .findFirst();
        if (beside.isPresent()) {
            return beside.get().substring(2).strip();
        }
        boolean leadsLine =
                lines.text(name.line()).substring(0, name.column() - 1).strip().matches("[a-z]*");
        Deque<String> above = new ArrayDeque<>();
        for (int line = name.line() - 1;
                leadsLine && line > 0 && lines.text(line).strip().startsWith("//");
                line--) {
            above.push(lines.text(line).strip().substring(2).strip());
        }
        return String.join(" ", above);
    }
}
