/** Prepares logs for a fit: sensor faults, test procedures, decimation, and a first estimate of capacity and OCV. */
package org.cellwright.identify.internal.logs;
