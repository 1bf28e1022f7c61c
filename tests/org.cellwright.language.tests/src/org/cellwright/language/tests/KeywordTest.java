package org.cellwright.language.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellwright.language.internal.text.Keyword;
import org.cellwright.language.internal.text.Keyword.Role;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;

/** The table of keywords agrees with the grammar and the manual. */
class KeywordTest {
    private static final String GRAMMAR =
            "bundles/org.cellwright.language/src/org/cellwright/language/internal/xtext/Cell.xtext";

    @Test
    void theTableHasExactlyTheWordsOfTheGrammar() throws IOException {
        assertEquals(
                found("'([a-z]{2,})'", read(GRAMMAR)),
                Arrays.stream(Keyword.values()).map(Keyword::word).collect(Collectors.toCollection(TreeSet::new)));
    }

    @Test
    void declarationsAreTheFirstWordsOfTheTopLevelRules() throws IOException {
        String grammar = read(GRAMMAR);
        String rules = found("(?m)^Block:([^;]*);", grammar).iterator().next().replaceAll("\\s", "");
        assertEquals(
                found("(?m)^(?:ImportLine|" + rules + "):\\s*'(\\w+)'", grammar),
                new TreeSet<>(Keyword.words(Role.DECLARATION)));
    }

    @Test
    void theManualListsTheReservedWords() throws IOException {
        String listed = found("(?m)^`(import cell [a-z ]*)`", read("docs/language.md"))
                .iterator()
                .next();
        assertEquals(found("(\\w+)", listed), new TreeSet<>(Keyword.words(Role.RESERVED)));
    }

    @Test
    void everyOtherKeywordCanBeAName() {
        for (Keyword keyword : Keyword.values()) {
            String word = keyword.word();
            String text = Graphs.cellWith(word + " = 2 x = " + word + " * (" + word + " + 1)");
            assertEquals(
                    Keyword.hasRole(word, Role.RESERVED), Graphs.parse(text).hasErrors(), word);
        }
    }

    private static String read(String path) throws IOException {
        return Files.readString(Checkout.file(path));
    }

    private static Set<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
