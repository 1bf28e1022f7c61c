/** The Manual view, which draws the shipped Markdown pages itself, since SWT may have no browser engine. */
package org.cellwright.ui.internal.manual;
