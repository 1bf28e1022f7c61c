/** Solves the circuit of a cell for its differential equations and its state of rest. */
package org.cellwright.circuit.internal.network;
