package org.cellwright.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cellwright.circuit.StateSpace;
import org.cellwright.circuit.internal.thermal.ThermalModel;
import org.cellwright.codegen.internal.java.JavaBackEnd;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.core.Spelling;
import org.cellwright.estimation.internal.GeneratedEstimator;
import org.cellwright.estimation.internal.GeneratedSignals;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.ModelFactory;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.Symbol;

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

    /** Whether the estimator is a {@link Recipe}, and so has a program that code can be generated from. */
    public static boolean hasProgram(EstimatorSetup setup) {
        return kind(setup).create(Object.class) instanceof Recipe;
    }

    /**
     * Runs the estimator's recipe on the equations of its cell. The routines are {@code init} and {@code step}, then one
     * function without parameters for each output, {@code soc} and {@code socSigma} first.
     */
    public static Program program(EstimatorSetup setup) {
        return program(setup, false, builder -> {});
    }

    /** Compiles an estimator so that its inner signals can be read. One in plain Java has none. */
    public static Supplier<RecordingEstimator> compileRecording(EstimatorSetup setup) {
        if (!hasProgram(setup)) {
            Supplier<Estimator> plain = compile(setup);
            return () -> new RecordingEstimator(plain.get(), List.of(), () -> new double[0]);
        }
        List<Symbol> signals = new ArrayList<>();
        Supplier<GeneratedSignals> code = JavaBackEnd.load(
                program(setup, true, builder -> signals.addAll(builder.addSignalReader())), GeneratedSignals.class);
        return () -> {
            GeneratedSignals estimator = code.get();
            return new RecordingEstimator(estimator, List.copyOf(signals), () -> {
                estimator.readSignals();
                return estimator.signalValues();
            });
        };
    }

    private static Program program(EstimatorSetup setup, boolean recording, Consumer<EstimatorBuilder> afterRecipe) {
        Contribution kind = kind(setup);
        if (kind.create(Object.class) instanceof EstimatorFactory) {
            throw new InputException(
                    setup.getOrigin(),
                    kind.id() + " is written in plain Java, so no code can be generated from it",
                    "Choose an estimator that is a recipe.");
        }
        StateSpace cell = StateSpace.of(ThermalModel.forEstimator(setup.getCell()));
        Settings options = BlockOptions.settings(kind.options(), setup.getSettings());
        EstimatorBuilder builder = new EstimatorBuilder(
                "Estimator " + setup.getName() + " = " + kind.id() + "(" + cell.name() + ")", cell, recording);
        return withErrorContext(kind, setup, () -> {
            kind.create(Recipe.class).write(cell, options, builder);
            afterRecipe.accept(builder);
            return builder.build();
        });
    }

    /** The {@link Recipe#diagnostics warnings} of an estimator's recipe. Each message starts with the estimator's name. */
    public static List<Diagnostic> diagnostics(EstimatorSetup setup) {
        Contribution kind = kind(setup);
        if (!(kind.create(Object.class) instanceof Recipe recipe)) {
            return List.of();
        }
        Settings options = BlockOptions.settings(kind.options(), setup.getSettings());
        return withErrorContext(kind, setup, () -> recipe.diagnostics(options).stream()
                .map(found -> new Diagnostic(found.code(), setup.getName() + ": " + found.message()))
                .toList());
    }

    /** Compiles an estimator. Each one that the result supplies is independent of the others. */
    public static Supplier<Estimator> compile(EstimatorSetup setup) {
        Contribution kind = kind(setup);
        if (kind.create(Object.class) instanceof EstimatorFactory factory) {
            Supplier<RunningCell> cells =
                    RunningCell.compile(StateSpace.of(ThermalModel.forEstimator(setup.getCell())));
            Settings options = BlockOptions.settings(kind.options(), setup.getSettings());
            return () -> withErrorContext(kind, setup, () -> factory.create(cells.get(), options));
        }
        return JavaBackEnd.load(program(setup), GeneratedEstimator.class)::get;
    }

    private static Contribution kind(EstimatorSetup setup) {
        return Catalog.find(ExtensionPoint.ESTIMATORS, setup.getKind())
                .orElseThrow(() -> new InputException(
                        setup.getOrigin(),
                        "unknown estimator '" + setup.getKind() + "'",
                        Spelling.advice(setup.getKind(), Catalog.ids(ExtensionPoint.ESTIMATORS))));
    }

    /** An estimator that was selected by its kind has no source location, so its cell's is used. */
    private static Location origin(EstimatorSetup setup) {
        return Objects.requireNonNullElse(setup.getOrigin(), setup.getCell().getOrigin());
    }

    private static <T> T withErrorContext(Contribution kind, EstimatorSetup setup, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw new InputException(e.problems().stream()
                    .map(problem -> problem.location().equals(Location.NOWHERE)
                            ? Problem.error(origin(setup), problem.message(), problem.remedy())
                            : problem)
                    .toList());
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            throw kind.broken("failed on the cell " + setup.getCell().getName() + ": " + e);
        }
    }
}
