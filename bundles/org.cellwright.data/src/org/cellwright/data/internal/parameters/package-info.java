/** Reads tables of a cell's parameters, such as R0 over SOC and temperature, through the importers. */
package org.cellwright.data.internal.parameters;
