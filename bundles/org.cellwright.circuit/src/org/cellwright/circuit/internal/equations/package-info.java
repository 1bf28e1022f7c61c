/** Prints the equations of a cell as text or LaTeX. */
package org.cellwright.circuit.internal.equations;
