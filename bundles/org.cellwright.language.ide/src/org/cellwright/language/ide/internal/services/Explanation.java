package org.cellwright.language.ide.internal.services;

import java.util.List;
import org.cellwright.core.Location;

/**
 * What to show when the pointer rests on a word.
 *
 * @param heading the word with its value or unit
 * @param help plain text, one paragraph an item
 */
public record Explanation(Location word, String heading, List<String> help) {}
