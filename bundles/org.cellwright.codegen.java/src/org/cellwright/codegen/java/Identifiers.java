package org.cellwright.codegen.java;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.lang.model.SourceVersion;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Symbol;

/** Gives each thing a distinct Java name, as near to the model's own as Java allows. */
final class Identifiers {
    private final Map<Object, String> given = new HashMap<>();
    private final Map<String, Integer> lastSuffix = new HashMap<>();
    private final Set<String> taken = new HashSet<>(Set.of("Math", "Double", "String", "t"));

    String of(Symbol symbol) {
        return given.computeIfAbsent(symbol, key -> fresh(symbol.name()));
    }

    String of(Array array) {
        return given.computeIfAbsent(
                array, key -> fresh(array.isConstant() ? array.name().toUpperCase(Locale.ROOT) : array.name()));
    }

    private String fresh(String wish) {
        String plain = wish.replaceAll("[^A-Za-z0-9_]", "_");
        String stem = SourceVersion.isIdentifier(plain) ? plain : "_" + plain;
        String name = stem;
        while (SourceVersion.isKeyword(name) || !taken.add(name)) {
            name = stem + (stem.equals("t") ? "" : "_") + lastSuffix.merge(stem, 1, Integer::sum);
        }
        return name;
    }
}
