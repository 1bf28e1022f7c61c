/** The Files view, opening files, and tracking the editors of .cell files. */
package org.cellwright.ui.internal.files;
