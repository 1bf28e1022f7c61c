package org.cellwright.language.internal.lowering.formulas;

import java.util.HashSet;
import java.util.Set;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.xtext.syntax.Expression;
import org.cellwright.language.internal.xtext.syntax.FitCall;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.Fit;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Reference;
import org.cellwright.model.Signal;

/** Lowers {@code fit(guess, lower .. upper) over signals}. */
record FitLowering(FormulaLowering formulas, Source source) {
    private static final Set<Dimension> AXES = Set.of(Dimension.NONE, Dimension.CURRENT, Dimension.TEMPERATURE);

    TypedFormula lower(FitCall call) {
        TypedFormula guess = formulas.lower(call.getGuess());
        Dimension dimension = guess.dimension();
        Unit unit = formulas.writtenUnit(call.getGuess()).orElseGet(() -> Unit.of(dimension.toString()));
        Fit fit = ModelFactory.eINSTANCE.createFit();
        fit.setGuess(guess.requireConstant("the guess of a fit"));
        fit.setUnit(unit.symbol());
        if (call.getLower() != null) {
            fit.setLower(bound(call.getLower(), dimension));
        }
        if (call.getUpper() != null) {
            fit.setUpper(bound(call.getUpper(), dimension));
        }
        if (fit.getLower() >= fit.getUpper()) {
            throw new LoweringException(
                    source.locate(call.getUpper()),
                    "the upper bound must be above the lower one, " + unit.format(fit.getLower(), 6),
                    "");
        }
        if (fit.getGuess() < fit.getLower() || fit.getGuess() > fit.getUpper()) {
            throw new LoweringException(
                    guess.at(), "the guess lies outside its bounds", "Move the guess or widen the bounds.");
        }
        Set<Dimension> taken = new HashSet<>();
        call.getOver().forEach(word -> addAxis(fit, word, taken));
        return TypedFormula.varying(fit, dimension, 0, source.locate(call));
    }

    private double bound(Expression bound, Dimension dimension) {
        return formulas.lower(bound)
                .require(dimension, "like the guess, a bound")
                .requireConstant("a bound");
    }

    /** A parameter of the cell gets the knots of the signal whose unit it has. */
    private void addAxis(Fit fit, Word word, Set<Dimension> taken) {
        Location at = source.locate(word);
        TypedFormula axis = formulas.name(word.getText(), at);
        if (!(axis.formula() instanceof Signal || axis.formula() instanceof Reference)
                || !AXES.contains(axis.dimension())) {
            throw new LoweringException(
                    at,
                    "a fit cannot vary over '" + word.getText() + "'",
                    "It can vary over soc, current, temperature, or a parameter with the unit of one of them.");
        }
        if (!taken.add(axis.dimension())) {
            throw new LoweringException(
                    at, "this fit already varies over " + word.getText() + ", or its like", "Remove one of the two.");
        }
        fit.getOver().add(axis.formula());
    }
}
