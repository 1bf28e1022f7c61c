package org.cellwright.language.internal.lowering.scope;

import java.util.Locale;
import org.cellwright.language.internal.xtext.syntax.Block;
import org.cellwright.language.internal.xtext.syntax.CellBlock;
import org.cellwright.language.internal.xtext.syntax.ConstBlock;
import org.cellwright.language.internal.xtext.syntax.DataBlock;
import org.cellwright.language.internal.xtext.syntax.EstimatorBlock;
import org.cellwright.language.internal.xtext.syntax.FunctionBlock;
import org.cellwright.language.internal.xtext.syntax.LoadBlock;
import org.cellwright.language.internal.xtext.syntax.MicrogridBlock;
import org.cellwright.language.internal.xtext.syntax.PartBlock;

/** Each kind has its own namespace, so an estimator can have the same name as its cell. */
public enum DeclarationKind {
    CELL,
    CONST,
    FUNCTION,
    PART,
    ESTIMATOR,
    DATA,
    STUDY,
    LOAD,
    MICROGRID;

    public static DeclarationKind of(Block block) {
        return switch (block) {
            case CellBlock cell -> CELL;
            case ConstBlock constant -> CONST;
            case FunctionBlock function -> FUNCTION;
            case PartBlock part -> PART;
            case EstimatorBlock estimator -> ESTIMATOR;
            case DataBlock data -> DATA;
            case LoadBlock load -> LOAD;
            case MicrogridBlock microgrid -> MICROGRID;
            default -> STUDY;
        };
    }

    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether formulas use this kind, so that lowering expands it and the graph has no declaration for it. */
    public boolean isExpanded() {
        return this == CONST || this == FUNCTION || this == PART;
    }
}
