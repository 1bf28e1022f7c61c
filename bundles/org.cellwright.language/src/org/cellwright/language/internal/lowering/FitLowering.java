package org.cellwright.language.internal.lowering;

import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.core.Unit;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.xtext.syntax.Expression;
import org.cellwright.language.xtext.syntax.FitCall;
import org.cellwright.language.xtext.syntax.Word;
import org.cellwright.model.Fit;
import org.cellwright.model.ModelFactory;

/** Lowers {@code fit(guess, lower .. upper) over signals}. */
record FitLowering(FormulaLowering formulas, Source source, Findings findings) {
    Measured lower(FitCall call) {
        Measured guess = formulas.lower(call.getGuess());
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
            throw new Rejection(
                    source.locate(call.getUpper()),
                    "the upper bound must be above the lower one, " + unit.format(fit.getLower(), 6),
                    "");
        }
        if (fit.getGuess() < fit.getLower() || fit.getGuess() > fit.getUpper()) {
            throw new Rejection(guess.at(), "the guess lies outside its bounds", "Move the guess or widen the bounds.");
        }
        call.getOver().forEach(word -> addSignal(fit, word));
        return Measured.varying(fit, dimension, 0, source.locate(call));
    }

    private double bound(Expression bound, Dimension dimension) {
        return formulas.lower(bound)
                .require(dimension, "like the guess, a bound")
                .requireConstant("a bound");
    }

    private void addSignal(Fit fit, Word word) {
        String name = word.getText();
        Location at = source.locate(word);
        BuiltInSignal signal = BuiltInSignal.named(name)
                .orElseThrow(() -> new Rejection(
                        at, "a fit cannot vary over '" + name + "'", Spelling.advice(name, BuiltInSignal.words())));
        findings.mention(at, new Meaning.OfSignal(signal));
        if (fit.getOver().contains(signal.kind())) {
            throw new Rejection(at, "this fit already varies over " + name, "Remove one of the two.");
        }
        fit.getOver().add(signal.kind());
    }
}
