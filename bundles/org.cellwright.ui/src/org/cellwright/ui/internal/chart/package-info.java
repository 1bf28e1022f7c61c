/** Interactive charts that share one axis, zoom and cursor. */
package org.cellwright.ui.internal.chart;
