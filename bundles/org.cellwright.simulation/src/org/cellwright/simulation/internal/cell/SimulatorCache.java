package org.cellwright.simulation.internal.cell;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cellwright.model.Cell;

/** Compiles each cell once, however many estimators and threads want it. */
public final class SimulatorCache {
    private final Map<Cell, Simulator> compiled = new ConcurrentHashMap<>();

    public Simulator of(Cell cell) {
        return compiled.computeIfAbsent(cell, Simulator::of);
    }
}
