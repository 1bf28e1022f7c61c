package org.cellwright.language.internal.lowering.scope;

import java.util.Locale;
import org.cellwright.language.internal.xtext.syntax.Block;
import org.cellwright.language.internal.xtext.syntax.CellBlock;
import org.cellwright.language.internal.xtext.syntax.DataBlock;
import org.cellwright.language.internal.xtext.syntax.EstimatorBlock;
import org.cellwright.language.internal.xtext.syntax.LoadBlock;
import org.cellwright.language.internal.xtext.syntax.MicrogridBlock;

/** Each kind has its own namespace, so an estimator can have the same name as its cell. */
public enum DeclarationKind {
    CELL,
    ESTIMATOR,
    DATA,
    STUDY,
    LOAD,
    MICROGRID;

    public static DeclarationKind of(Block block) {
        return switch (block) {
            case CellBlock cell -> CELL;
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
}
