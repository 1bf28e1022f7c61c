package org.cellwright.simulation.internal.loads;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.model.Cell;
import org.cellwright.model.DataSource;
import org.cellwright.model.LoadPlan;

/** Runs cells on loads. The logs have the true SOC as a column, and no noise. */
public final class Loads {
    /** The most samples that a load may take. */
    public static final int MAX_SAMPLES = 10_000_000;

    private Loads() {}

    /**
     * The log of a data block that simulates a cell.
     *
     * @throws InputException if the cell cannot follow the load, or the load does not end
     */
    public static Log simulate(DataSource data, Progress progress) {
        return simulate(data, notice -> {}, progress);
    }

    /** @param notices receives notices about the files that were replayed, and about steps that did nothing */
    public static Log simulate(DataSource data, Consumer<String> notices, Progress progress) {
        if (data.getCell() == null) {
            throw new IllegalArgumentException(data.getName() + " is a file, not a simulation");
        }
        return new DataSources(notices, progress).log(data);
    }

    /**
     * What a load draws from a supply that keeps its voltage. The load must have times only: no cut-offs, and no hold.
     *
     * @param capacity what C-rates refer to, in coulombs
     */
    public static Log draw(
            LoadPlan load, double voltage, double capacity, Consumer<String> notices, Progress progress) {
        return new DataSources(notices, progress)
                .run(load.getName(), new IdealSupply(voltage, capacity), "the supply", load, 1, OptionalDouble.empty());
    }

    /**
     * Runs a cell on a load. The first sample shows the cell at rest, at time 0.
     *
     * @param temperature in kelvin; if empty, 25 degC, and the log has no column for it
     * @throws InputException if the cell cannot follow the load, or the load does not end
     */
    public static Log run(
            Cell cell,
            LoadPlan load,
            double soc,
            OptionalDouble temperature,
            Consumer<String> notices,
            Progress progress) {
        return new DataSources(notices, progress).run(load.getName(), cell, load, soc, temperature);
    }
}
