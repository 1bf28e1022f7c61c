package org.cellwright.language.internal.lowering.blocks;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.language.internal.lowering.formulas.FormulaScope;
import org.cellwright.language.internal.lowering.formulas.TypedFormula;
import org.cellwright.language.internal.lowering.formulas.Variables;
import org.cellwright.language.internal.lowering.scope.FileScope;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.lowering.scope.Names;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.xtext.syntax.Binary;
import org.cellwright.language.internal.xtext.syntax.Expression;
import org.cellwright.language.internal.xtext.syntax.Group;
import org.cellwright.language.internal.xtext.syntax.Name;
import org.cellwright.language.internal.xtext.syntax.SteadyLine;
import org.cellwright.language.internal.xtext.syntax.StepLine;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.CutOff;
import org.cellwright.model.LoadQuantity;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Parts;

/** Lowers the levels, times, counts and cut-offs of a load's steps. */
public final class LoadValues {
    record Level(LoadQuantity quantity, double value) {}

    /** What a cut-off can compare. */
    public static final List<NameTarget.OfSpecialWord> CUT_OFF_QUANTITIES = List.of(
            new NameTarget.OfSpecialWord("voltage", "The voltage at the cell's terminals."),
            new NameTarget.OfSpecialWord("current", "The absolute value of the current."),
            new NameTarget.OfSpecialWord("soc", "The true state of charge of the simulated cell."));

    public static final NameTarget.OfSpecialWord C_RATE = new NameTarget.OfSpecialWord(
            "C: a C-rate", "1 C is the current that empties the cell in an hour. Write 0.5 C or C/2.");

    private static final int MAX_REPEATS = 1_000_000_000;
    private static final double MIN_DURATION = 1e-6;

    /** Lets C stand alone, as in C/20. It counts as a coulomb until {@link #level} sees how it was written. */
    private static final Variables BARE_C = new Variables() {
        @Override
        public Set<String> names() {
            return Set.of("C");
        }

        @Override
        public TypedFormula refer(String name, Location at, int depth) {
            return TypedFormula.number(1, Dimension.CHARGE, at);
        }
    };

    private final FileScope file;
    private final Source source;
    private final LoweringReport report;

    LoadValues(FileScope file, LoweringReport report) {
        this.file = file;
        this.source = file.source();
        this.report = report;
    }

    /** @param error what to say if the value is none of the allowed quantities */
    Level level(Expression expression, String error, LoadQuantity... allowed) {
        List<Word> words = Parts.of(expression, Word.class);
        List<Word> rates =
                words.stream().filter(word -> word.getText().equals("C")).toList();
        rates.forEach(word -> report.link(source.locate(word), C_RATE));
        boolean inRates = rates.size() == words.size();
        TypedFormula value = FormulaScope.of(file, BARE_C, report).lower(expression);
        for (LoadQuantity quantity : allowed) {
            if (value.dimension().equals(dimension(quantity)) && (quantity != LoadQuantity.RATE || inRates)) {
                return new Level(quantity, value.requireConstant("a value in a load"));
            }
        }
        throw new LoweringException(
                value.at(),
                error,
                "This is "
                        + (inRates && value.dimension().equals(Dimension.CHARGE)
                                ? "a C-rate"
                                : TypedFormula.describe(value.dimension()))
                        + ".");
    }

    private static Dimension dimension(LoadQuantity quantity) {
        return switch (quantity) {
            case CURRENT -> Dimension.CURRENT;
            case RATE -> Dimension.CHARGE;
            case POWER -> Dimension.POWER;
            case VOLTAGE -> Dimension.VOLTAGE;
            case SOC -> Dimension.NONE;
        };
    }

    double duration(Expression expression) {
        double time = constant(expression, Dimension.TIME, "the time after 'for'");
        if (time < MIN_DURATION) {
            throw new LoweringException(source.locate(expression), "a step must last for at least 1 us", "");
        }
        return time;
    }

    int count(Expression expression) {
        TypedFormula count = FormulaScope.of(file, BARE_C, report).lower(expression);
        double times = count.requireConstant("the number of repeats");
        if (!count.dimension().equals(Dimension.NONE)
                || times != Math.rint(times)
                || times < 1
                || times > MAX_REPEATS) {
            throw new LoweringException(
                    count.at(),
                    "the number of repeats must be a whole number from 1 to " + MAX_REPEATS,
                    count.dimension().equals(Dimension.TIME) ? "For a time, write 'repeat for'." : "");
        }
        return (int) times;
    }

    private double constant(Expression expression, Dimension dimension, String what) {
        return FormulaScope.of(file, BARE_C, report)
                .lower(expression)
                .require(dimension, what)
                .requireConstant(what);
    }

    /** The cut-offs that 'or' joins. */
    List<CutOff> cutOffs(Expression condition, StepLine step) {
        return switch (condition) {
            case Group group when group.getUnit() == null -> cutOffs(group.getInner(), step);
            case Binary either
            when either.getOperator().equals("or") ->
                Stream.of(either.getLeft(), either.getRight())
                        .flatMap(part -> cutOffs(part, step).stream())
                        .toList();
            case Binary comparison when comparison.getOperator().matches("[<>]=?") -> List.of(compared(comparison));
            case Binary other
            when other.getOperator().matches("and|[=!]=") ->
                throw new LoweringException(
                        source.locate(other),
                        "a cut-off cannot use '" + other.getOperator() + "'",
                        "Compare with < or >, and join cut-offs with 'or'.");
            default -> List.of(implied(condition, step));
        };
    }

    private CutOff compared(Binary comparison) {
        String name =
                comparison.getLeft() instanceof Name left ? Names.dotted(left).orElse("") : "";
        List<String> names = CUT_OFF_QUANTITIES.stream()
                .map(NameTarget.OfSpecialWord::heading)
                .toList();
        if (!names.contains(name)) {
            throw new LoweringException(
                    source.locate(comparison.getLeft()),
                    "a cut-off starts with voltage, current or soc",
                    Spelling.closest(name, names)
                            .map(meant -> "Did you mean '" + meant + "'?")
                            .orElse("Write, for example: until voltage < 3 V"));
        }
        report.link(source.locate(comparison.getLeft()), CUT_OFF_QUANTITIES.get(names.indexOf(name)));
        Expression right = comparison.getRight();
        Level level =
                switch (name) {
                    case "voltage" ->
                        level(right, "voltage is compared with a value such as 3 V", LoadQuantity.VOLTAGE);
                    case "soc" -> level(right, "soc is compared with a value such as 20 %", LoadQuantity.SOC);
                    default ->
                        level(
                                right,
                                "current is compared with a value such as 50 mA or C/20",
                                LoadQuantity.CURRENT,
                                LoadQuantity.RATE);
                };
        return cutOff(level, comparison.getOperator().startsWith(">"), comparison);
    }

    /** A bare value, where the step says from which side it is reached. */
    private CutOff implied(Expression value, StepLine step) {
        String verb = step instanceof SteadyLine steady ? steady.getVerb() : "";
        return switch (verb) {
            case "hold" ->
                cutOff(
                        level(
                                value,
                                "hold ends at a current, such as 50 mA or C/20, or at a comparison such as soc > 95 %",
                                LoadQuantity.CURRENT,
                                LoadQuantity.RATE),
                        false,
                        value);
            case "charge", "discharge" ->
                cutOff(
                        level(
                                value,
                                verb
                                        + " ends at a voltage, a SOC or a comparison such as current > 5 A; a time follows 'for'",
                                LoadQuantity.VOLTAGE,
                                LoadQuantity.SOC),
                        verb.equals("charge"),
                        value);
            default ->
                throw new LoweringException(
                        source.locate(value),
                        "this cut-off does not say from which side it is reached",
                        "Write a comparison, such as: until voltage < 3 V");
        };
    }

    private CutOff cutOff(Level level, boolean rising, Expression written) {
        Location at = source.locate(written);
        boolean isCurrent = level.quantity() == LoadQuantity.CURRENT || level.quantity() == LoadQuantity.RATE;
        if (isCurrent && level.value() <= 0) {
            throw new LoweringException(
                    at, "a cut-off looks at the size of the current, so its value must be above zero", "");
        }
        if (level.quantity() == LoadQuantity.SOC && (level.value() < 0 || level.value() > 1)) {
            throw new LoweringException(
                    at, "a SOC must be from 0 % to 100 %", "Give the value its unit, such as % or V.");
        }
        CutOff cutOff = ModelFactory.eINSTANCE.createCutOff();
        cutOff.setQuantity(level.quantity());
        cutOff.setThreshold(level.value());
        cutOff.setRising(rising);
        cutOff.setOrigin(at);
        return cutOff;
    }
}
