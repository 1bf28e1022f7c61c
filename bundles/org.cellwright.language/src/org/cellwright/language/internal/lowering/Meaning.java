package org.cellwright.language.internal.lowering;

import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.Option;
import org.cellwright.model.Variable;

/** What a word in the text stands for. */
public sealed interface Meaning {
    /** Something that a user named, and can rename. */
    sealed interface Named extends Meaning {
        /** The name in the definition that is in force. */
        Location definition();

        /** The same for all mentions that a renaming must change together. */
        Location identity();
    }

    /** @param identity the name in the first definition, which cells that extend its cell may have replaced */
    record OfVariable(Location definition, Location identity, Variable variable) implements Named {}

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

    record OfOption(Option option) implements Meaning {}

    record OfEstimatorKind(Contribution kind) implements Meaning {}

    record OfUnit(Unit unit) implements Meaning {}

    record OfSignal(BuiltInSignal signal) implements Meaning {}

    record OfFunction(BuiltInFunction function) implements Meaning {}

    /** A word that has a meaning in a load only, such as the C of a C-rate. */
    record OfLoadWord(String heading, String help) implements Meaning {}

    record OfImport(FileScope file) implements Meaning {}
}
