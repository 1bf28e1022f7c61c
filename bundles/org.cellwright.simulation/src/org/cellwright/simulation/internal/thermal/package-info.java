/** Runs a cell's thermal model on a log, and infers the ambient temperature where it was not logged. */
package org.cellwright.simulation.internal.thermal;
