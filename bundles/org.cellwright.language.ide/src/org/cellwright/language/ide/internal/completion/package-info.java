/** Proposes what can be typed at the cursor. */
package org.cellwright.language.ide.internal.completion;
