package org.cellwright.language.internal.lowering.definitions;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.language.internal.lowering.scope.DeclarationKind;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.xtext.syntax.Call;
import org.cellwright.language.internal.xtext.syntax.Definition;
import org.cellwright.language.internal.xtext.syntax.Formal;
import org.cellwright.language.internal.xtext.syntax.Name;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.Parts;

/** The arguments and values that a function or part declares, before any repetition is expanded. */
public final class LocalNames {
    private final Declared owner;
    /** An indexed name is listed as {@code R[]}. */
    private final Map<String, Word> words = new LinkedHashMap<>();

    public LocalNames(Declared owner) {
        this.owner = owner;
        Arguments.formals(owner)
                .forEach(formal -> words.putIfAbsent(formal.getName().getText(), formal.getName()));
        for (Definition line : Parts.of(owner.block(), Definition.class)) {
            Name target = line.getTarget();
            if (!line.isRate() && target.getMembers().isEmpty()) {
                words.putIfAbsent(
                        target.getName().getText() + (target.getIndex() == null ? "" : "[]"), target.getName());
            }
        }
    }

    public List<Word> all() {
        return List.copyOf(words.values());
    }

    /** R1 finds the definition of R[k], and R[k] finds that of R1. */
    public Optional<Word> find(String name, boolean isIndexed) {
        return Optional.ofNullable(words.get(isIndexed ? name + "[]" : name)).or(() -> words.entrySet().stream()
                .filter(entry -> isIndexed
                        ? entry.getKey().matches(name + "\\d+")
                        : entry.getKey().endsWith("[]")
                                && name.matches(entry.getValue().getText() + "\\d+"))
                .map(Map.Entry::getValue)
                .findFirst());
    }

    /** @param definition one of {@link #all} */
    public NameTarget.OfLocal target(Word definition) {
        return definition.eContainer() instanceof Formal formal
                ? Arguments.target(owner, formal)
                : new NameTarget.OfLocal(
                        owner.file().source().locate(definition),
                        definition.getText(),
                        (((Definition) definition.eContainer().eContainer()).isState() ? "a state of " : "a value of ")
                                + owner.name());
    }

    /** The part that a definition assigns, if it does. */
    public Optional<Declared> partOf(Word definition) {
        return definition.eContainer().eContainer() instanceof Definition line && line.getValue() instanceof Call call
                ? owner.file()
                        .definitions()
                        .callable(
                                owner.file(),
                                call.getFunction().getText(),
                                owner.file().source().locate(call.getFunction()))
                        .filter(callee -> callee.kind() == DeclarationKind.PART)
                : Optional.empty();
    }
}
