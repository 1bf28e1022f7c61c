/** Widgets, forms and background tasks that the views share. */
package org.cellwright.ui.internal.parts;
