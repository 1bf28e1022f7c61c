/** Connects the editor services to Eclipse's generic text editor. */
package org.cellwright.ui.editor.internal;
