package org.cellwright.releng.manual;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Makes whole files of the {@code .cell} snippets of a page, which may use what was declared before them. */
final class Snippets {
    private static final Pattern DECLARATION =
            Pattern.compile("(?ms)^[a-z]+ ([A-Za-z_]\\w*)\\b.*?(?=^[a-z]+ [A-Za-z_\"]|\\z)");
    private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");

    private final Map<String, String> known = new LinkedHashMap<>();

    /** @param common declarations that every page may use */
    Snippets(String common) {
        known.putAll(declarations(common));
    }

    /** The snippet first, so that its lines keep their numbers, then the earlier declarations that it needs. */
    String complete(String snippet) {
        Map<String, String> own = declarations(snippet);
        Set<String> present = new HashSet<>(own.keySet());
        StringBuilder file = new StringBuilder(snippet);
        addNeeded(snippet, present, file);
        known.putAll(own);
        return file.toString();
    }

    private void addNeeded(String text, Set<String> present, StringBuilder file) {
        for (String word : WORD.matcher(text.replaceAll("//.*|\"[^\"]*\"", ""))
                .results()
                .map(found -> found.group())
                .toList()) {
            if (known.containsKey(word) && present.add(word)) {
                file.append('\n').append(known.get(word));
                addNeeded(known.get(word), present, file);
            }
        }
    }

    private static Map<String, String> declarations(String text) {
        Map<String, String> declarations = new LinkedHashMap<>();
        DECLARATION.matcher(text).results().forEach(found -> declarations.put(found.group(1), found.group()));
        return declarations;
    }
}
