/**
 * Cellwright's jobs, for programs. The command line, the workbench and the Python package use the same classes.
 *
 * <p>Each job has a {@link org.cellwright.api.Request}, whose constants are its options, and a result:
 *
 * <pre>{@code
 * double[] soc = new EstimateRequest(Path.of("my.cell"), LogInput.of(Path.of("log.csv")))
 *         .set(EstimateRequest.INITIAL_SOC, 0.5)
 *         .run()
 *         .soc();
 * }</pre>
 *
 * <p>Numbers are in SI units, a SOC is a fraction, and current is positive on discharge.
 */
package org.cellwright.api;
