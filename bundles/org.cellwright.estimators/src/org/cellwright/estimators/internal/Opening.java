package org.cellwright.estimators.internal;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.estimation.EstimatorBuilder.VOLTAGE;

import java.util.Map;
import java.util.function.Consumer;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/**
 * Starts a filter from its first voltage. The cell may have been under load, so its other states are unknown too. They are taken
 * as what a typical current would have left, give or take as much; and a cell that is nearly full cannot have given much.
 */
final class Opening {
    private static final int ROUNDS = 3;
    private static final double PAST_SECONDS = 1500;
    private static final double RECENT_SECONDS = 3;

    /** From this C-rate on the cell counts as being in use, and from that as being charged. */
    private static final double IN_USE = 0.2;

    private static final double CHARGING = -0.1;

    /** How alike the errors of the cell's other states are. */
    private static final double CORRELATION = 0.5;

    /** A cell whose voltage says that it is full is so to within this, and less surely the lower the voltage. */
    private static final double FULL_SIGMA = 0.002;

    private static final double SIGMA_PER_ROOM = 20;
    private static final double REACH_IN_SIGMAS = 4;
    private static final double MODEL_ERRORS = 10;

    private final StateSpace cell;
    private final Kalman filter;
    private final Plant plant;
    private final double sigma;
    private final double typical;
    private final Expr started;
    private final Expr isNow;
    private final Expr told;
    private final Expr pull;
    private final Expr room;
    private final Bisection search;

    Opening(StateSpace cell, Kalman filter, Settings options, EstimatorBuilder estimator) {
        this.cell = cell;
        this.filter = filter;
        plant = filter.plant();
        sigma = Math.max(1e-6, options.number("initial_soc_sigma"));
        typical = options.number("typical_load") * plant.nominal().oneC();
        started = filter.variable("started", "", Expr.ZERO);
        isNow = estimator.variable("is_first", "", Expr.ZERO);
        told = estimator.variable("told_soc", "", Expr.ZERO);
        pull = estimator.variable("pull_of_told", "", Expr.ZERO);
        room = estimator.variable("room_to_full", "", Expr.ZERO);
        search = new Bisection("start", estimator);
    }

    /** Until there is a voltage. */
    static Matrix restingCovariance(Plant plant, Settings options) {
        return covariance(plant, Expr.of(options.number("initial_soc_sigma")))
                .substitute(plant.states(), plant.start());
    }

    private static Matrix covariance(Plant plant, Expr socSigma) {
        Matrix withSoc = plant.restPerSoc().times(socSigma);
        return withSoc.times(withSoc.transposed())
                .plus(Matrix.diagonal(plant.withExtras(
                        plant.own().times(0), extra -> extra.sigma().squared())));
    }

    /** Whether this step is the opening. */
    Expr isNow() {
        return isNow;
    }

    /** @param alsoOpen what else has to start afresh */
    void write(Block step, Consumer<Block.Stage> alsoOpen) {
        step.stage("").set(isNow, Expr.apply(Op.AND, Expr.apply(Op.NOT, started), filter.hasVoltage()));
        step.when(isNow, first -> {
            Block.Stage forget = first.stage("Open on the first voltage")
                    .set(told, SOC.clamped(0, 1))
                    .set(started, Expr.ONE)
                    .set(plant.own(), plant.rest());
            // What is known of the cell's parameters outlasts a jump of its SOC.
            plant.extras().stream()
                    .filter(extra -> extra.start() == 0)
                    .forEach(extra -> forget.set(extra.symbol(), Expr.ZERO));
            first.repeat(ROUNDS, this::writeRound);
            alsoOpen.accept(first.stage("").set(pull, told.minus(SOC).times(1 / (sigma * sigma))));
        });
    }

    /** The SOC and the other states are each found from the other in turn. */
    private void writeRound(Expr round, Block each) {
        Expr found =
                search.root(each, 1, soc -> plant.voltageFor(plant.movedTo(soc)).minus(VOLTAGE));
        Expr soc = told.plus(found.minus(told).clamped(-REACH_IN_SIGMAS * sigma, REACH_IN_SIGMAS * sigma));
        Expr charging = CURRENT.lessThan(Expr.of(CHARGING * plant.nominal().oneC()));
        each.stage("Rest at the SOC that explains the voltage")
                .set(plant.own(), plant.rest().substitute(Map.of(SOC, soc)))
                .set(
                        room,
                        Expr.choose(
                                Expr.ZERO.lessThan(round), room, Expr.choose(charging, Expr.ONE, Expr.ONE.minus(soc))));

        Expr inUse = CURRENT.abs()
                .times(1 / (IN_USE * plant.nominal().oneC()))
                .clamped(0, 1)
                .named("in_use");
        Expr past = room.times(cell.nominalCapacity() / typical)
                .clamped(0, PAST_SECONDS)
                .named("past");
        Expr before = SOC.plus(past.times(typical / cell.nominalCapacity()));
        Matrix lasting = cell.next()
                .substitute(Map.of(DT, past, CURRENT, Expr.of(typical), SOC, before))
                .minus(plant.own())
                .with(0, Expr.ZERO)
                .named("lasting");
        Matrix loaded = plant.own().plus(lasting.times(inUse));
        Matrix recent = cell.next()
                .substitute(plant.own(), loaded)
                .substitute(Map.of(DT, past.clamped(0, RECENT_SECONDS)))
                .minus(loaded)
                .with(0, Expr.ZERO)
                .named("recent");
        each.stage("Allow for the load before")
                .set(plant.own(), loaded.plus(recent))
                .set(
                        filter.covariance(),
                        covariance(plant, socSigma(lasting))
                                .plus(partlyAlike(lasting.times(inUse.plus(1).times(0.5))))
                                .plus(partlyAlike(recent)));
    }

    /** The update that follows sees the OCV through a wide chord, so what a steep end of it rules out is said here. */
    private Expr socSigma(Matrix lasting) {
        Expr volts = plant.voltageFor(plant.own().plus(lasting))
                .minus(plant.voltage())
                .abs()
                .plus(plant.overpotential().abs())
                .times(REACH_IN_SIGMAS)
                .plus(plant.nominal().modelError().times(MODEL_ERRORS));
        Expr bySlope =
                volts.over(plant.nominal().restVoltage().derivative(SOC).abs().plus(1e-9));
        return Expr.apply(Op.MIN, room.times(SIGMA_PER_ROOM), bySlope)
                .plus(FULL_SIGMA)
                .clamped(0, sigma)
                .named("start_sigma");
    }

    private Matrix partlyAlike(Matrix ownSigmas) {
        Matrix sigmas = plant.withExtras(ownSigmas, extra -> Expr.ZERO);
        return Matrix.of(sigmas.rows(), sigmas.rows(), (i, j) -> sigmas.get(i)
                .times(sigmas.get(j))
                .times(i == j ? 1 : CORRELATION));
    }

    /** The first update was linearised where the voltage pointed; this adds the pull of the SOC that the filter was told. */
    void heedWhatWasTold(Block step) {
        step.when(isNow, first -> first.stage("Heed the SOC that was told")
                .set(plant.states(), filter.movedAlong(0, pull)));
    }

    void repeatIf(Block step, Expr lost) {
        step.stage("").set(started, Expr.choose(lost, Expr.ZERO, started));
    }
}
