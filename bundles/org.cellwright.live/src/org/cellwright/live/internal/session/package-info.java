/** A live session: reads a port, puts samples on a time axis, and runs estimators and diagnostics on them. */
package org.cellwright.live.internal.session;
