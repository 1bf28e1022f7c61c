/** The Data view, and the corrections that the user makes there to how a file is read. */
package org.cellwright.ui.internal.data;
