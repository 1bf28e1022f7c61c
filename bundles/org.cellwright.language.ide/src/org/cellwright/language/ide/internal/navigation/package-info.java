/** Hover, outline, references and renaming. */
package org.cellwright.language.ide.internal.navigation;
