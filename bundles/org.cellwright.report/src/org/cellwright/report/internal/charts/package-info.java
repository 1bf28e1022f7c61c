/** Figures as data, shared by the reports and the workbench: traces, decimation, colours and CSV export. */
package org.cellwright.report.internal.charts;
