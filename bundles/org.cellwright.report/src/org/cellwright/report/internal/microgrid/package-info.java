/** The results of a micro-grid as tables, charts and an HTML page. */
package org.cellwright.report.internal.microgrid;
