/** The small-signal impedance of a cell. */
package org.cellwright.circuit.internal.impedance;
