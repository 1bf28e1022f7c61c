/** The Generated Code view. */
package org.cellwright.ui.internal.generate;
