/** The Signals view, which looks inside the run that Comparison or Simulation shows. */
package org.cellwright.ui.internal.signals;
