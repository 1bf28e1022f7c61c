package org.cellwright.estimators.internal.direct;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.circuit.Signals.TEMPERATURE;
import static org.cellwright.estimation.EstimatorBuilder.VOLTAGE;

import java.util.ArrayList;
import java.util.List;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.core.Unit;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.estimators.internal.observers.Observer;
import org.cellwright.estimators.internal.plant.NominalValues;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;

/** Two small networks, whose weights {@code cellwright train} fits. */
public final class NeuralNetwork implements Recipe {
    private static final List<Double> COUNTING = List.of(0.0, -1.0, 0.0, 0.0);

    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        NominalValues nominal = new NominalValues(cell);
        List<Double> weights = options.numbers("weights");
        if (options.words("network").contains("multilayer")) {
            multilayer(nominal, options, estimator);
        } else {
            recurrent(nominal, requireCount(weights.isEmpty() ? COUNTING : weights, COUNTING.size()), estimator);
        }
    }

    @Override
    public List<Diagnostic> diagnostics(Settings options) {
        return options.numbers("weights").isEmpty() && !options.words("network").contains("multilayer")
                ? List.of(new Diagnostic(
                        "untrained_network",
                        "the network is untrained: it has no weights, so it only counts charge and never corrects its"
                                + " SOC. Fit the weights with 'cellwright train'."))
                : List.of();
    }

    /** One linear neuron gives the change of SOC per hour, from the SOC, this and the last current as C-rates, and a bias. */
    private static void recurrent(NominalValues nominal, List<Double> weights, EstimatorBuilder estimator) {
        Expr previous = estimator.variable("previous_current", "A", Expr.ZERO);
        Expr perHour = SOC.times(weights.get(0))
                .plus(CURRENT.times(weights.get(1) / nominal.oneC()))
                .plus(previous.times(weights.get(2) / nominal.oneC()))
                .plus(weights.get(3));
        estimator
                .step()
                .stage("The neuron")
                .set(
                        SOC,
                        SOC.plus(DT.times(1 / NominalValues.HOUR).times(perHour))
                                .clamped(0, 1))
                .set(previous, CURRENT);
    }

    /**
     * The inputs are voltage, current and the temperature above 25 degC, then the averages of voltage and current for each
     * averaging time. Each hidden neuron has a weight for each of them, a bias and its weight in the output; the output's bias
     * is last. Without a voltage, charge is counted.
     */
    private static void multilayer(NominalValues nominal, Settings options, EstimatorBuilder estimator) {
        Expr hasVoltage = nominal.hasVoltage().named("has_voltage");
        Expr started = estimator.variable("started", "", Expr.ZERO);
        List<Expr> inputs = new ArrayList<>(List.of(VOLTAGE, CURRENT, TEMPERATURE.minus(Unit.ROOM_TEMPERATURE)));
        Block.Stage averages = estimator.step().stage("Average the inputs");
        for (double time : options.numbers("averaging_times")) {
            Expr share = Expr.ONE.minus(Observer.pole(time));
            Expr voltage = estimator.variable("mean_voltage", "V", Expr.ZERO);
            Expr current = estimator.variable("mean_current", "A", Expr.ZERO);
            Expr towards = Expr.choose(started, share, Expr.ONE).times(VOLTAGE.minus(voltage));
            averages.set(voltage, voltage.plus(Expr.choose(hasVoltage, towards, Expr.ZERO)))
                    .set(current, current.plus(share.times(CURRENT.minus(current))));
            inputs.addAll(List.of(voltage, current));
        }
        averages.set(started, Expr.apply(Op.OR, started, hasVoltage));

        int neurons = (int) options.number("neurons");
        int stride = inputs.size() + 2;
        Array weights = Array.constant(
                "weights",
                requireCount(options.numbers("weights"), neurons * stride + 1).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray());
        Expr output = estimator.variable("output", "", Expr.ZERO);
        estimator.step().stage("").set(output, weights.at(neurons * stride));
        estimator.step().repeat(neurons, (neuron, each) -> {
            Expr first = neuron.times(stride);
            Expr sum = weights.at(first.plus(inputs.size()));
            for (int i = 0; i < inputs.size(); i++) {
                sum = sum.plus(weights.at(first.plus(i)).times(inputs.get(i)));
            }
            each.stage("A hidden neuron")
                    .set(output, output.plus(weights.at(first.plus(stride - 1)).times(Expr.apply(Op.TANH, sum))));
        });
        Expr counted = SOC.minus(DT.times(CURRENT).times(1 / (nominal.oneC() * NominalValues.HOUR)));
        estimator
                .step()
                .stage("")
                .set(
                        SOC,
                        Expr.choose(Expr.apply(Op.AND, hasVoltage, output.isFinite()), output, counted)
                                .clamped(0, 1));
    }

    private static List<Double> requireCount(List<Double> weights, int needed) {
        if (weights.size() != needed) {
            throw new InputException(
                    "this network needs " + needed + " weights, and has " + weights.size(),
                    "Fit them with 'cellwright train'.");
        }
        return weights;
    }
}
