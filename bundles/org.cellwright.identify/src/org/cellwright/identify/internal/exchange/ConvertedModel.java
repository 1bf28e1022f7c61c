package org.cellwright.identify.internal.exchange;

import java.util.List;

/**
 * A model of another program, as .cell text.
 *
 * @param notices what could not be carried over as it was
 */
public record ConvertedModel(String text, List<String> notices) {}
