package org.cellwright.study;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cellwright.model.Cell;

/** Compiles each cell once, however many estimators and threads want it. */
final class Simulators {
    private final Map<Cell, Simulator> compiled = new ConcurrentHashMap<>();

    Simulator of(Cell cell) {
        return compiled.computeIfAbsent(cell, Simulator::of);
    }
}
