/** Managing the user's files: making, renaming, moving, deleting and finding them, on Eclipse's refactoring and search. */
package org.cellwright.ui.internal.workspace;
