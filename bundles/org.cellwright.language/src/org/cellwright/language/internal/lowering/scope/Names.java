package org.cellwright.language.internal.lowering.scope;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellwright.core.Location;
import org.cellwright.language.internal.text.Keyword;
import org.cellwright.language.internal.text.Keyword.Role;
import org.cellwright.language.internal.xtext.syntax.Name;

/** What can be a name. Names reappear in generated code and in file names, so they keep to ASCII. */
public final class Names {
    private static final Pattern VALID = Pattern.compile("[A-Za-z_][A-Za-z_0-9]*");

    private Names() {}

    /** Why a word cannot be a name, if it cannot. */
    public static Optional<String> whyInvalid(String word) {
        if (Keyword.hasRole(word, Role.RESERVED)) {
            return Optional.of("'" + word + "' is a keyword, and cannot be a name");
        }
        return VALID.matcher(word).matches()
                ? Optional.empty()
                : Optional.of("a name has only the letters A to Z, digits and '_', and starts with no digit");
    }

    public static void requireValid(String word, Location at) {
        whyInvalid(word).ifPresent(objection -> {
            throw new LoweringException(at, objection, "Choose another name.");
        });
    }

    /** The text of a name with its members, such as {@code Film.R}; empty if it has an index. */
    public static Optional<String> dotted(Name name) {
        return name.getIndex() != null || name.getMembers().stream().anyMatch(member -> member.getIndex() != null)
                ? Optional.empty()
                : Optional.of(name.getMembers().stream()
                        .map(member -> "." + member.getName().getText())
                        .collect(Collectors.joining("", name.getName().getText(), "")));
    }

    public static boolean isPlain(Name name) {
        return name.getIndex() == null && name.getMembers().isEmpty();
    }
}
