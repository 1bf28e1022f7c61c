package org.cellwright.language.internal.lowering.scope;

import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.Option;
import org.cellwright.language.internal.lowering.formulas.BuiltInFunction;
import org.cellwright.language.internal.lowering.formulas.BuiltInSignal;
import org.cellwright.model.Variable;

/** What a name in the text refers to. */
public sealed interface NameTarget {
    /** Something that a user named, and can rename. */
    sealed interface Named extends NameTarget {
        /** The name in the definition that applies. */
        Location definition();

        /** The same for all references that a renaming must change together. */
        Location identity();
    }

    /** @param identity the name in the first definition, which cells that extend its cell may have replaced */
    record OfVariable(Location definition, Location identity, Variable variable) implements Named {}

    /** A name to which a part is assigned. */
    record OfInstance(Location definition, Location identity, String name, Declared part) implements Named {}

    /**
     * An index, or an argument or value as a function or part declares it.
     *
     * @param description such as "an argument of zarc"
     */
    record OfLocal(Location definition, String name, String description) implements Named {
        @Override
        public Location identity() {
            return definition;
        }
    }

    record OfDeclaration(Declared declared) implements Named {
        @Override
        public Location definition() {
            return declared.nameLocation();
        }

        @Override
        public Location identity() {
            return definition();
        }
    }

    record OfOption(Option option) implements NameTarget {}

    record OfEstimatorKind(Contribution kind) implements NameTarget {}

    record OfUnit(Unit unit) implements NameTarget {}

    record OfSignal(BuiltInSignal signal) implements NameTarget {}

    record OfFunction(BuiltInFunction function) implements NameTarget {}

    /** A word that has a meaning in one place only, such as the C of a C-rate. */
    record OfSpecialWord(String heading, String help) implements NameTarget {}

    record OfImport(FileScope file) implements NameTarget {}
}
