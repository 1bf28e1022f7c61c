package org.cellwright.language.internal.lowering.scope;

import org.cellwright.core.Location;
import org.cellwright.language.internal.xtext.syntax.Block;

/** A declaration's syntax, and the file that holds it. */
public record Declared(Block block, FileScope file) {
    public String name() {
        return block.getName().getText();
    }

    public Location nameLocation() {
        return file.source().locate(block.getName());
    }

    public DeclarationKind kind() {
        return DeclarationKind.of(block);
    }
}
