package org.cellwright.language.internal.text;

import static org.cellwright.language.internal.text.Keyword.Role.CELL_LINE;
import static org.cellwright.language.internal.text.Keyword.Role.COMPONENT;
import static org.cellwright.language.internal.text.Keyword.Role.DECLARATION;
import static org.cellwright.language.internal.text.Keyword.Role.INFIX;
import static org.cellwright.language.internal.text.Keyword.Role.IN_FORMULA;
import static org.cellwright.language.internal.text.Keyword.Role.LIKE_CALL;
import static org.cellwright.language.internal.text.Keyword.Role.MICROGRID_LINE;
import static org.cellwright.language.internal.text.Keyword.Role.NAMES_BLOCK;
import static org.cellwright.language.internal.text.Keyword.Role.REPEATS_CIRCUIT;
import static org.cellwright.language.internal.text.Keyword.Role.RESERVED;
import static org.cellwright.language.internal.text.Keyword.Role.STEP;
import static org.cellwright.language.internal.text.Keyword.Role.STEP_END;
import static org.cellwright.language.internal.text.Keyword.Role.STUDY_LINE;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The keywords of the grammar, with the help, example and roles that the lexer, messages and editor services use. */
public enum Keyword {
    IMPORT("Makes the declarations of another file known here.", "import \"small.cell\"", RESERVED, DECLARATION),
    CELL(
            "A battery model: a capacity, a circuit and the values of its elements.",
            "cell Aged extends Small { capacity = 1.5 Ah }",
            RESERVED,
            DECLARATION,
            NAMES_BLOCK),
    CONST("A constant that every formula in this file can use.", "const thermal_voltage = 25.7 mV", DECLARATION),
    FUNCTION(
            "A formula with arguments. Its units are checked at each call.",
            "function drop(i, i0) = 51 mV * asinh(i / (2 * i0))",
            DECLARATION),
    PART(
            "A sub-circuit with arguments, values and states of its own.",
            "part Rc(R, tau) { circuit R || C  C = tau / R }",
            DECLARATION,
            NAMES_BLOCK),
    ESTIMATOR(
            "A kind of estimator on a cell, with its options.", "estimator Filter = ekf(Small)", RESERVED, DECLARATION),
    DATA("A log file or a simulation. In a study, the logs to run on.", "", RESERVED, DECLARATION, STUDY_LINE),
    STUDY("Runs each of its estimators on each of its logs in each scenario.", "", RESERVED, DECLARATION, NAMES_BLOCK),
    LOAD(
            "The steps that a tester applies to a simulated cell.",
            "load Empty { discharge 1 C until 3 V }",
            DECLARATION,
            NAMES_BLOCK),
    MICROGRID(
            "A solar panel, a battery and a demand, with a grid switch that an estimator controls.",
            "",
            DECLARATION,
            NAMES_BLOCK),

    EXTENDS(
            "Starts from another cell or a library model. A definition here replaces the inherited one.",
            "",
            RESERVED,
            INFIX),
    WITH("Adds the lines that another cell declares itself to those of the base cell.", "", RESERVED, INFIX),
    CIRCUIT(
            "Joins the elements: + in series, || in parallel. An element's unit says what it is.",
            "circuit ocv + R0 + (R1 || C1)",
            RESERVED,
            CELL_LINE),
    STATE(
            "A value with an initial value and a rate of change, such as h' = -h / tau.",
            "state h = 0",
            RESERVED,
            CELL_LINE),

    SERIES("Repeats a circuit in series.", "series(R[k] || C[k] for k in 1 .. 4)", REPEATS_CIRCUIT, LIKE_CALL),
    PARALLEL("Repeats a circuit in parallel.", "parallel(R[k] + C[k] for k in 1 .. 4)", REPEATS_CIRCUIT, LIKE_CALL),
    LADDER(
            "Repeats a series and a shunt element: R1 + (C1 || (R2 + C2)).",
            "ladder(R[k], C[k] for k in 1 .. 4)",
            REPEATS_CIRCUIT,
            LIKE_CALL),
    IN("Gives the range of an index, or of an argument of a part or function.", "", INFIX),

    BATTERY("The cell that is simulated as the true battery.", "battery LeadAcid { soc = 60 % }", COMPONENT),
    PANEL("The solar module, by the values of its datasheet.", "", COMPONENT),
    REGULATOR("The power tracker and charge regulator between panel and battery.", "", COMPONENT),
    DEMAND("What the consumers draw: a load, repeated from midnight, or a constant power.", "", COMPONENT),
    GRID("The estimated SOC at which the demand is switched to the grid, and back.", "", COMPONENT),
    WEATHER("Irradiance and air temperature: a file, or simulated clear days.", "", COMPONENT),
    SENSORS("The errors of the current and voltage that estimators see.", "", COMPONENT),

    ESTIMATORS(
            "The estimators to compare: declared names, or kinds such as coulomb(Small). An option with several values is tried with each.",
            "",
            RESERVED,
            STUDY_LINE,
            MICROGRID_LINE),
    SCENARIO(
            "Conditions to run under. An option with several values gives one run for each.",
            "",
            RESERVED,
            STUDY_LINE,
            NAMES_BLOCK),
    CELLS("The cells for each kind of estimator that is listed without a cell.", "", STUDY_LINE, MICROGRID_LINE),
    ROBUSTNESS("Adds the built-in scenarios: wrong initial SOCs and current offsets.", "", STUDY_LINE),
    SIMULATE("Makes a log with a known true SOC: a cell on a load, or on the current of other data.", "", LIKE_CALL),

    DISCHARGE("Draws a current, a C-rate or a power.", "discharge 1 C for 10 min", STEP),
    CHARGE("Feeds a current, a C-rate or a power.", "charge 1 C for 10 min", STEP),
    REST("Leaves the terminals open.", "rest for 1 h", STEP),
    HOLD("Keeps the voltage constant.", "hold 4.2 V until C/20", STEP),
    PLAY("Plays the current of a file or a data block, or another load.", "", STEP),
    REPEAT("Repeats steps a number of times, for a time, or until a cut-off.", "repeat 10 { ... }", STEP),
    FOR(
            "In a load, ends the step after this time. In a cell or part, repeats with an index: for k in 1 .. 4",
            "",
            STEP_END,
            CELL_LINE),
    UNTIL("Ends the step at a voltage, current or SOC, as in: until voltage < 3 V or soc < 10 %", "", STEP_END),

    IF("Chooses a value, as in: if current > 0 A then 10 mOhm else 11 mOhm", "", RESERVED),
    THEN("The value if the condition holds.", "", RESERVED, INFIX, IN_FORMULA),
    ELSE("The value if the condition does not hold.", "", RESERVED, INFIX, IN_FORMULA),
    AND("True if both conditions hold.", "", RESERVED, INFIX),
    OR("True if either condition holds.", "", RESERVED, INFIX),
    NOT("True if the condition does not hold.", "", RESERVED),
    FIT(
            "A value that fitting finds, and its guess until then: fit(30 s) or fit(30 s, 1 s .. 1000 s)",
            "",
            RESERVED,
            LIKE_CALL),
    OVER(
            "Fits a table over soc, temperature, current or a parameter like them, in place of one number.",
            "",
            RESERVED,
            INFIX,
            IN_FORMULA),
    TABLE(
            "Interpolates between entries, as in: table(soc) { 0 %: 3 V, 100 %: 4.2 V }",
            "", RESERVED, LIKE_CALL, IN_FORMULA),
    FROM(
            "Reads the table from a CSV file: a column for each axis, then the values, with units in the header.",
            "",
            RESERVED,
            INFIX);

    /** Where a keyword stands. */
    public enum Role {
        /** Never a name. All other keywords are names wherever {@link SoftKeywords} does not expect them. */
        RESERVED,
        /** Starts a statement at the top level of a file. */
        DECLARATION,
        /** Is followed by a new name and a block in braces. */
        NAMES_BLOCK,
        CELL_LINE,
        REPEATS_CIRCUIT,
        STUDY_LINE,
        /** Starts a component of a micro-grid. */
        COMPONENT,
        /** Starts any other line of a micro-grid. */
        MICROGRID_LINE,
        /** Starts a step of a load. */
        STEP,
        STEP_END,
        /** Continues a statement after a value or a name. */
        INFIX,
        /** Is suggested for a misspelled word in a formula. */
        IN_FORMULA,
        /** Is followed by arguments in parentheses. */
        LIKE_CALL
    }

    private static final Map<String, Keyword> BY_WORD =
            Arrays.stream(values()).collect(Collectors.toMap(Keyword::word, keyword -> keyword));

    private final String word = name().toLowerCase(Locale.ROOT);
    private final String help;
    private final String example;
    private final Set<Role> roles;

    Keyword(String help, String example, Role... roles) {
        this.help = help;
        this.example = example;
        this.roles = Set.of(roles);
    }

    public static Optional<Keyword> of(String word) {
        return Optional.ofNullable(BY_WORD.get(word));
    }

    /** Whether a word is a keyword with any of the roles. */
    public static boolean hasRole(String word, Role... roles) {
        return of(word).filter(keyword -> Arrays.stream(roles).anyMatch(keyword.roles::contains))
                .isPresent();
    }

    /** The keywords with any of the roles, in the order of this table. */
    public static List<String> words(Role... roles) {
        return Arrays.stream(values())
                .map(Keyword::word)
                .filter(word -> hasRole(word, roles))
                .toList();
    }

    public String word() {
        return word;
    }

    public String help() {
        return help;
    }

    /** A whole statement that starts with this keyword; may be empty. */
    public String example() {
        return example;
    }
}
