/** Values shared by results and reports: estimate series, number formats and hashes of logs. */
package org.cellwright.simulation.internal.output;
