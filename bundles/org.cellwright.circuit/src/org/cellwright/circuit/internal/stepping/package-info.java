/** Turns differential equations into a step that is stable at any length. */
package org.cellwright.circuit.internal.stepping;
