/** The text of a file: encoding, tokens, keywords, syntax errors and edits. */
package org.cellwright.language.internal.text;
