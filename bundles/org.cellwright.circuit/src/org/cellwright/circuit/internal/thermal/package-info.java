/** Recognises a cell's thermal model, and derives cells that use a measured temperature in its place. */
package org.cellwright.circuit.internal.thermal;
