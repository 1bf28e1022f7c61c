/** Serves the editor services through the Language Server Protocol. */
package org.cellwright.language.ide.internal.lsp;
