package org.cellwright.estimation;

import java.util.function.Supplier;
import org.cellwright.circuit.StateSpace;
import org.cellwright.codegen.java.JavaBackEnd;
import org.cellwright.core.InputException;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.ModelFactory;
import org.cellwright.symbolic.Program;

/** Makes estimators from the installed recipes. */
public final class Estimators {
    private Estimators() {}

    /** An estimator of a kind with all its defaults, named after the kind. */
    public static EstimatorSetup withDefaults(String kind, Cell cell) {
        EstimatorSetup setup = ModelFactory.eINSTANCE.createEstimatorSetup();
        setup.setName(kind);
        setup.setKind(kind);
        setup.setCell(cell);
        return setup;
    }

    /** Runs the estimator's recipe on the equations of its cell. */
    public static Program program(EstimatorSetup setup) {
        Contribution kind = Catalog.find(ExtensionPoint.ESTIMATORS, setup.getKind())
                .orElseThrow(() -> new InputException(
                        setup.getOrigin(),
                        "unknown estimator '" + setup.getKind() + "'",
                        Spelling.advice(setup.getKind(), Catalog.ids(ExtensionPoint.ESTIMATORS))));
        StateSpace cell = StateSpace.of(setup.getCell());
        Settings options = BlockOptions.settings(kind.options(), setup.getSettings());
        EstimatorBuilder builder = new EstimatorBuilder(
                "Estimator " + setup.getName() + " = " + kind.id() + "(" + cell.name() + ")", cell);
        try {
            kind.create(Recipe.class).write(cell, options, builder);
            return builder.build();
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw kind.broken("failed on the cell " + cell.name() + ": " + e);
        }
    }

    /** Compiles an estimator. Each one that the result supplies is independent of the others. */
    public static Supplier<Estimator> compile(EstimatorSetup setup) {
        return JavaBackEnd.load(program(setup), Estimator.class);
    }
}
