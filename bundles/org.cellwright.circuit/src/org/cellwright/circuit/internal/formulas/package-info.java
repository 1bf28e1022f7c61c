/** Turns the formulas and tables of a cell into symbolic expressions. */
package org.cellwright.circuit.internal.formulas;
