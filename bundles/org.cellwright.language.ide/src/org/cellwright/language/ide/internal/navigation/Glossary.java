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
import org.cellwright.language.internal.text.LineIndex;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.text.Token;
import org.cellwright.language.internal.text.Tokens;
import org.eclipse.emf.ecore.EObject;

/** The words in which completion and hover describe things. */
public final class Glossary {
    private static final int LONGEST_EXCERPT = 48;
    private static final Map<String, String> KEYWORDS = Map.ofEntries(
            Map.entry("import", "Makes the declarations of another file known here."),
            Map.entry("cell", "A battery model: a capacity, a circuit and the values of its elements."),
            Map.entry(
                    "extends",
                    "Starts from another cell or a library model. A definition here replaces the one there."),
            Map.entry("circuit", "Joins the elements: + in series, || in parallel. An element's unit says what it is."),
            Map.entry("state", "A value with a start and a rate of change, as in: state h = 0  h' = -h / tau"),
            Map.entry(
                    "estimator",
                    "A kind of estimator on a cell, with its options, as in: estimator Filter = ekf(Small)"),
            Map.entry("data", "A log file or a simulation. In a study, the logs to run on."),
            Map.entry("study", "Runs each of its estimators on each of its logs in each scenario."),
            Map.entry(
                    "estimators",
                    "The estimators to compare: declared names, or kinds such as coulomb(Small). An option with several values is tried with each."),
            Map.entry("scenario", "Conditions to run under. An option with several values is run for each."),
            Map.entry(
                    "simulate",
                    "Makes a log with a known true SOC: a cell on a load, or on the current of other data."),
            Map.entry("cells", "The cells that each kind of estimator without a cell of its own is applied to."),
            Map.entry("robustness", "Adds the built-in scenarios: wrong starts and current offsets."),
            Map.entry("load", "What a tester does to a simulated cell, step by step."),
            Map.entry("discharge", "Draws a current, a C-rate or a power, as in: discharge 1 C until 3 V"),
            Map.entry("charge", "Feeds a current, a C-rate or a power, as in: charge 0.5 C until 4.2 V"),
            Map.entry("hold", "Keeps the voltage, as in: hold 4.2 V until C/20"),
            Map.entry("rest", "Leaves the terminals open, as in: rest for 1 h"),
            Map.entry("play", "Plays the current of a file or a data block, or another load."),
            Map.entry("repeat", "Runs steps again: repeat 10, repeat for 2 h, or repeat until soc < 20 %"),
            Map.entry("for", "Ends the step after this time."),
            Map.entry("until", "Ends the step at a voltage, current or SOC, as in: until voltage < 3 V or soc < 10 %"),
            Map.entry(
                    "microgrid",
                    "A solar panel, a battery and a demand, with a switch to the grid that estimators work."),
            Map.entry("battery", "The cell that is simulated as the true battery."),
            Map.entry("panel", "The solar module, by the values of its datasheet."),
            Map.entry("regulator", "The power tracker and charge regulator between panel and battery."),
            Map.entry("demand", "What the consumers draw: a load, repeated from midnight, or a steady power."),
            Map.entry("grid", "The estimated SOC at which the demand is switched to the grid, and back."),
            Map.entry("weather", "Irradiance and air temperature: a file, or simulated clear days."),
            Map.entry("sensors", "What is wrong with the current and voltage that estimators see."),
            Map.entry("table", "Interpolates between entries, as in: table(soc) { 0 %: 3 V, 100 %: 4.2 V }"),
            Map.entry("linear", "Straight lines between the entries. This is the default."),
            Map.entry("with", "Lays the lines that another cell declares itself over those of the base."),
            Map.entry(
                    "from",
                    "Reads the table from a CSV file: a column for each axis, then the values, with units in the header."),
            Map.entry("cubic", "A smooth curve through the entries that never overshoots them."),
            Map.entry(
                    "fit",
                    "A value that fitting finds, and its guess until then: fit(30 s) or fit(30 s, 1 s .. 1000 s)"),
            Map.entry(
                    "over",
                    "Fits a table over soc, temperature, current or a parameter like them, in place of one number."),
            Map.entry("if", "Chooses a value, as in: if current > 0 A then 10 mOhm else 11 mOhm"));
    private static final Map<String, String> PARAMETERS = Map.of(
            "capacity", "The charge between full and empty.",
            "ocv", "The open-circuit voltage: the source whose current changes soc.");
    private static final Map<Dimension, String> QUANTITIES = Map.ofEntries(
            Map.entry(Dimension.NONE, "pure number"),
            Map.entry(Dimension.VOLTAGE, "voltage"),
            Map.entry(Dimension.CURRENT, "current"),
            Map.entry(Dimension.RESISTANCE, "resistance"),
            Map.entry(Dimension.CAPACITANCE, "capacitance"),
            Map.entry(Dimension.CHARGE, "charge"),
            Map.entry(Dimension.TIME, "time"),
            Map.entry(Dimension.TIME.power(-1), "frequency"),
            Map.entry(Dimension.TEMPERATURE, "temperature"),
            Map.entry(Dimension.POWER, "power"),
            Map.entry(Dimension.ENERGY, "energy"),
            Map.entry(Dimension.LENGTH, "length"),
            Map.entry(Dimension.AMOUNT, "amount of substance"),
            Map.entry(Unit.of("kg").dimension(), "mass"));

    private Glossary() {}

    public static Optional<String> keyword(String word) {
        return Optional.ofNullable(KEYWORDS.get(word));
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
                .substring(at.offset(), at.offset() + Math.min(at.length(), 8 * LONGEST_EXCERPT))
                .replaceAll("\\s//.*", " ")
                .replaceAll("\\s+", " ");
        return text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT - 1) + "\u2026" : text;
    }

    /** What the author says of a definition: the comment at the end of its line, or else those right above it. */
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
