package org.cellwright.data.internal.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a column can mean, and the names that it goes by. Names are patterns over a header's letters and digits in lower
 * case, without its unit, the best first. An empty name lets the unit stand alone, as in {@code mV}. A header that has
 * none of the names still counts if one of its words is a keyword.
 */
public enum Quantity {
    TIME(
            "time",
            ColumnUnit.TIME,
            "time|elapsed",
            "(test|total|cumulative|prog|program|run|running|experiment)(time|duration)|testzeit|laufzeit|\u603b\u65f6\u95f4",
            "elapsed(time)?|timeelapsed|(test|total)|timesincestart|uptime",
            "time|zeit|temps|tiempo|tempo|tijd|\u65f6\u95f4|\u6642\u9593",
            "duration|(rel|relative|record|sample|corrected)time|t|"),
    STEP_TIME("time", ColumnUnit.TIME, "", "step(time|duration)|tstep|timeinstep|schrittzeit|\u5de5\u6b65\u65f6\u95f4"),
    CLOCK(
            "clock",
            ColumnUnit.TIME,
            "timestamp|datetime",
            "date(and)?time(utc)?|timestamp(utc)?|(dpt|abs|absolute|real|unix|epoch|system|utc|local|wall|clock)time"
                    + "|unix(timestamp)?|epoch|utc|zeitstempel|datum(und)?(uhr)?zeit|\u7edd\u5bf9\u65f6\u95f4",
            "timeofday|uhrzeit|clock",
            "date|datum|\u65e5\u671f"),
    DATE("clock", ColumnUnit.COUNT, ""),
    CURRENT(
            "current",
            ColumnUnit.CURRENT,
            "current|curr|strom|amps",
            "current|strom|courant|corriente|corrente|stroom|\u7535\u6d41|\u96fb\u6d41",
            "(cell|batt?|battery|pack|measured|actual)(current|i)|(current|i)(cell|batt?|battery|pack|meas|measured)"
                    + "|im?|curr?|amperage|stromstarke",
            ""),
    VOLTAGE(
            "voltage",
            ColumnUnit.VOLTAGE,
            "voltage|volt|volts|potential|spannung",
            "voltage|ecell|spannung|tension|voltaje|tensione|spanning|\u7535\u538b|\u96fb\u5727",
            "(cell|batt?|battery|terminal|measured|actual)(voltage|potential|volt|[uv])"
                    + "|(voltage|[uv])(cell|batt?|battery|term|terminal|meas|measured)|potential|volt?|[uv]|vf|eweece",
            "pack(voltage|[uv])|[uv]pack|ewe|e|"),
    TEMPERATURE(
            "temperature",
            ColumnUnit.TEMPERATURE,
            "temperature|temp|temperatur",
            "(cell|batt?|battery|surface|surf|skin|pack)temp(erature)?\\d*|t(emp(erature)?)?(cell|batt?|battery|surf|surface)",
            "temp(eratur[ea]?)?(measured)?|\u6e29\u5ea6",
            "(aux|log)?temp(erature)?t?\\d*|(aux)?t\\d*"),
    COUNTER(
            "counter",
            ColumnUnit.CHARGE,
            "",
            "net(capacity|charge)|discharged|qqo|ah(accu|bal)?|",
            "capacity|cap|kapazitat|q|\u5bb9\u91cf"),
    CHARGED("counter", ColumnUnit.CHARGE, "", "(charge|charging|chg|cha)(capacity|cap)?|qcharge|ahcha?"),
    DISCHARGED(
            "counter",
            ColumnUnit.CHARGE,
            "",
            "(discharge|discharging|dchg|dis|dch)(capacity|cap)?|qdischarge|ah(dis|dch)"),
    SOC("soc", ColumnUnit.SHARE, "", "(true|ref|reference)soc|soc(true|ref|reference)", "soc|stateofcharge"),
    MODE(
            "mode",
            ColumnUnit.COUNT,
            "",
            "md|state|status|step(type|name|mode)|mode|command|workmode|type|\u5de5\u6b65\u7c7b\u578b"),
    STEP("step", ColumnUnit.COUNT, "", "steps?(index|id|number|no)?|pgmstep|ns|schritt", "stepcount|line"),
    CYCLE(
            "cycle",
            ColumnUnit.COUNT,
            "",
            "cyc(le)?(index|id|number|no|count|c)?|zyklus",
            "(sweep|spectrum|scan)(index|id|number|no)?"),
    AMBIENT(
            "ambient",
            ColumnUnit.TEMPERATURE,
            "ambient|chamber|environment",
            "(amb|ambient|chamber|env|environment|environmental|air|room|oven|coolant|umgebungs?|kammer)(t|temp|temperature?)?\\d*"
                    + "|t(emp(erature?)?)?(amb|ambient|chamber|env|environment|air|room|oven|fluid|coolant|inf)"),
    FREQUENCY(
            "frequency",
            ColumnUnit.FREQUENCY,
            "frequency|freq|frequenz",
            "(act|actual|meas|measured)freq(uency)?",
            "freq(uency|uencies|uenz|uence|s)?|frecuencia|frq|\u9891\u7387",
            "f|w|omega|angularfreq(uency)?|",
            "(set|applied)freq(uency)?"),
    REAL(
            "real",
            ColumnUnit.IMPEDANCE,
            "",
            "(z|imp|impedance|impedanz)(re|real|r|prime|p)(part)?\\d?|(re|real)(part)?(of)?(z|imp|impedance)\\d?|re|real(part|teil)?|\u5b9e\u90e8",
            "rs?|resistance|z1"),
    IMAGINARY(
            "imaginary",
            ColumnUnit.IMPEDANCE,
            "",
            "(z|imp|impedance|impedanz)(im|img|imag|imaginary|i|j|doubleprime|primeprime|pp)(part)?\\d?"
                    + "|(im|img|imag|imaginary)(part)?(of)?(z|imp|impedance)\\d?|im|img|imag|imaginary(part)?|imaginarteil|\u865a\u90e8",
            "xs?|reactance|z2"),
    MODULUS(
            "modulus",
            ColumnUnit.IMPEDANCE,
            "",
            "(z|impedance)?(abs|mod|modulus|mag|magnitude)(z|impedance)?|betrag",
            "z|impedance|impedanz"),
    PHASE(
            "phase",
            ColumnUnit.ANGLE,
            "",
            "(z|impedance)?(phase(angle|shift)?|phz|phi|theta|arg|angle)(of)?z?|phasenwinkel|\u03c6|\u03b8");

    /** The names that say nothing unless a unit goes with them. */
    private static final Set<String> NEEDING_UNIT =
            Set.of("", "test", "total", "e", "q", "charge", "discharge", "chg", "dis");

    /** Words that make a column something other than the measured quantity. */
    private static final Set<String> DISQUALIFYING = Set.of(
            ("set setpoint target limit max maximum minimum range control ctrl density rate step cycle start end onset oneset"
                            + " final initial nominal delta diff error dt charge discharge chg dchg"
                            + " ocv open anode cathode reference ref go remaining rest pulse interval ac")
                    .split(" "));

    private final String label;
    private final List<ColumnUnit> units;
    private final Set<String> keywords;
    private final List<Pattern> names;

    /** How well a header fits; rank 0 is the best. The unit is null if the header gives none. */
    record Match(int rank, ColumnUnit unit) {
        /** The rank of a header that only has a keyword. */
        static final int LOOSE = 10;
    }

    Quantity(String label, List<ColumnUnit> scales, String keywords, String... names) {
        this.label = label;
        this.units = scales;
        this.keywords = keywords.isEmpty() ? Set.of() : Set.of(keywords.split("\\|"));
        this.names = Arrays.stream(names).map(Pattern::compile).toList();
    }

    public String label() {
        return label;
    }

    List<ColumnUnit> units() {
        return units;
    }

    public String columnOption() {
        return label + "_column";
    }

    /** Whether a file cannot be read sensibly if this column is wrong. */
    boolean isEssential() {
        return this == TIME
                || this == STEP_TIME
                || this == CURRENT
                || this == VOLTAGE
                || this == FREQUENCY
                || this == PHASE
                || units == ColumnUnit.IMPEDANCE;
    }

    /** Empty if the unit cannot be overridden. */
    public String unitOption() {
        if (units == ColumnUnit.COUNT || this == CLOCK) {
            return "";
        }
        return (units == ColumnUnit.IMPEDANCE ? "impedance" : this == AMBIENT ? "temperature" : label) + "_unit";
    }

    Optional<Match> match(Heading heading) {
        String key = heading.key();
        Optional<Match> subscripted = matchSubscript(heading);
        if (subscripted.isPresent()) {
            return subscripted;
        }
        // "I/mA" and "Im/A" have the same letters, so units of whole words come first, then the longest others.
        List<String> spellings = units.stream()
                .flatMap(scale -> scale.spellings().stream())
                .filter(key::endsWith)
                .sorted(Comparator.comparing(unit -> heading.endsWithWords(unit) ? unit.length() : 100 - unit.length()))
                .toList();
        for (String unit : spellings) {
            for (int rank = 0; rank < names.size(); rank++) {
                if (isName(rank, key.substring(0, key.length() - unit.length()), unit)) {
                    // A letter that may be a subscript is weak evidence of a unit, so any other name wins.
                    boolean weak = unit.equals(heading.subscript());
                    return Optional.of(new Match(
                            weak ? Match.LOOSE : rank,
                            ColumnUnit.withSpelling(units, unit).orElseThrow()));
                }
            }
        }
        for (int rank = 0; rank < names.size(); rank++) {
            if (!NEEDING_UNIT.contains(key) && names.get(rank).matcher(key).matches()) {
                return Optional.of(new Match(rank, null));
            }
        }
        List<String> words = heading.words();
        if (words.stream().noneMatch(keywords::contains)
                || words.stream().anyMatch(DISQUALIFYING::contains)
                || this != TIME && words.contains("min")
                || this == AMBIENT && TEMPERATURE.match(heading).isEmpty()
                || heading.hasForeignUnit(units)) {
            return Optional.empty();
        }
        return Optional.of(new Match(Match.LOOSE, heading.unit(units).orElse(null)));
    }

    /** T with the first letter of surface, cell or battery; or of ambient or fluid. */
    private Optional<Match> matchSubscript(Heading heading) {
        String letters = this == TEMPERATURE ? "[scb]" : this == AMBIENT ? "[af]" : "-";
        if (!heading.text().startsWith("T") || !heading.subscript().matches(letters) || heading.hasForeignUnit(units)) {
            return Optional.empty();
        }
        return Optional.of(new Match(
                names.size(), heading.words().size() > 1 ? heading.unit(units).orElse(null) : null));
    }

    private boolean isName(int rank, String name, String unit) {
        // A lone letter is a unit only for volts and amperes: a column "d" or "C" can be anything.
        boolean vague = name.isEmpty()
                && (unit.length() == 1 || unit.matches("ns|na|us|as|std|min|days?"))
                && !unit.matches("[va]");
        return !vague && names.get(rank).matcher(name).matches();
    }
}
