/** Converts models from and to other programs: Plett's ESC toolbox, PyBaMM and parameter tables. */
package org.cellwright.identify.internal.exchange;
