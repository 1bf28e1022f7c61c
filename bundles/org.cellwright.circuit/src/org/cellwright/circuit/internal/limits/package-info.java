/** The range of operation that a cell was fitted on, and the limits that follow from it. */
package org.cellwright.circuit.internal.limits;
