package org.cellwright.language.xtext.ide;

/**
 * Use this class to register ide components.
 */
public class CellIdeModule extends AbstractCellIdeModule {}
