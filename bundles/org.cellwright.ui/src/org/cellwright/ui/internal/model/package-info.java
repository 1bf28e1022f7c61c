/** The Model view: the schematic, equations and curves of the cell in the editor. */
package org.cellwright.ui.internal.model;
