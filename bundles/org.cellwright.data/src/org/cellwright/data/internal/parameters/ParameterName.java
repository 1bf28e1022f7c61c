package org.cellwright.data.internal.parameters;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellwright.core.Unit;
import org.cellwright.data.internal.table.ColumnName;

/**
 * The meaning of a heading in a table of parameters.
 *
 * @param written the heading without its unit
 * @param meaning {@code soc}, {@code temperature}, {@code current}, {@code ocv}, or an element such as {@code R0}, {@code C1} or
 *     {@code tau2}; otherwise the name's letters and digits in lower case
 * @param unit as written; empty if there is none
 */
public record ParameterName(String written, String meaning, String unit) {
    public static final List<String> AXES = List.of("soc", "temperature", "current");

    private static final Pattern BRACKETED = Pattern.compile("(.*?)\\s*(?:\\[(.*)]|\\((.*)\\)| / (.*))");
    private static final Pattern SUFFIXED =
            Pattern.compile("(.+?)(?: in |\\s*[/_ ]\\s*|(?=[%\u00b0]))([^\\d_ /][^_ ]*)");
    private static final Pattern ELEMENT = Pattern.compile("(r|c|tau|\u03c4)p?(\\d{1,2})");
    private static final Map<String, String> SPELLINGS = Map.of(
            "-",
            "",
            "fraction",
            "",
            "percent",
            "%",
            "pct",
            "%",
            "sec",
            "s",
            "mv",
            "mV",
            "celsius",
            "degC",
            "farad",
            "F",
            "volt",
            "V",
            "a.h",
            "Ah");

    public static ParameterName of(String heading) {
        String text = heading.replaceAll("[\\s\\u00a0]+", " ")
                .replaceFirst("^ ?#", "")
                .strip();
        Matcher bracketed = BRACKETED.matcher(text);
        Matcher suffixed = SUFFIXED.matcher(text);
        if (bracketed.matches()) {
            return of(
                    bracketed.group(1),
                    IntStream.of(2, 3, 4)
                            .mapToObj(bracketed::group)
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElseThrow()
                            .strip());
        }
        return suffixed.matches()
                        && parseUnit(suffixed.group(2)).isPresent()
                        && !suffixed.group(1).matches("(?i)[rc]")
                ? of(suffixed.group(1), suffixed.group(2))
                : of(text, "");
    }

    private static ParameterName of(String name, String unit) {
        String meaning = meaning(name);
        // Beside a temperature, a C is no coulomb.
        return new ParameterName(
                name, meaning, meaning.equals("temperature") && unit.equalsIgnoreCase("C") ? "degC" : unit);
    }

    private static String meaning(String name) {
        String key = name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
        Matcher element = ELEMENT.matcher(key);
        if (element.matches()) {
            return (element.group(1).matches("[rc]") ? element.group(1).toUpperCase(Locale.ROOT) : "tau")
                    + Integer.parseInt(element.group(2));
        }
        if (key.matches("[uv]?ocv|[uve]oc|em|opencircuitvoltage|leerlaufspannung")) {
            return "ocv";
        }
        if (key.matches("r(s|o|i|int|ohm|ohmic|series)|(series|ohmic|internal)resistance")) {
            return "R0";
        }
        return key.equals("t")
                ? "temperature"
                : ColumnName.of(name)
                        .map(ColumnName::quantity)
                        .filter(AXES::contains)
                        .orElse(key);
    }

    /** As {@link Unit#parse}, with the spellings of spreadsheets too. */
    static Optional<Unit> parseUnit(String text) {
        // Once a heading's case has been changed, an M before ohms means milli. No cell has megaohms.
        String symbol = text.replaceAll("M(?= ?(?:OHM|ohm)| Ohm)", "m")
                .replaceAll("(?i)ohms?", "Ohm")
                .replaceAll("(?i)milli", "m")
                .replaceAll("(?i)deg(?:rees?)? ?c|[\u00ba\u00b0] ?c|\u2103", "degC");
        return Unit.parse(SPELLINGS.getOrDefault(symbol.toLowerCase(Locale.ROOT), symbol));
    }

    public boolean isAxis() {
        return AXES.contains(meaning);
    }
}
