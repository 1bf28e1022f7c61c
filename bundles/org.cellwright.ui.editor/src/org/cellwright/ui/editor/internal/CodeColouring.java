package org.cellwright.ui.editor.internal;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cellwright.language.ide.internal.services.Highlight;
import org.cellwright.language.ide.internal.services.Highlight.Style;

/** Colours C and Java, such as the generated code. */
public final class CodeColouring extends SyntaxColouring {
    private static final Pattern TOKEN = Pattern.compile("(?<COMMENT>//.*|(?s:/\\*.*?(?:\\*/|\\z)))"
            + "|(?<TEXT>\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]|\\\\.)')"
            + "|(?<NUMBER>\\b\\d[\\w.]*+(?:(?<=[eE])[-+]\\d+f?)?)"
            + "|(?<KEYWORD>#\\w+|\\b(?:bool|boolean|break|case|char|class|const|continue|default|do|double|else|enum"
            + "|extern|final|float|for|if|import|inline|int|long|new|package|private|public|restrict|return|short"
            + "|sizeof|static|struct|switch|typedef|union|unsigned|void|while)\\b)");
    private static final List<Style> STYLES = List.of(Style.COMMENT, Style.TEXT, Style.NUMBER, Style.KEYWORD);

    @Override
    List<Highlight> highlights(String text) {
        return TOKEN.matcher(text).results().map(CodeColouring::highlight).toList();
    }

    private static Highlight highlight(MatchResult token) {
        Style style = STYLES.stream()
                .filter(each -> token.start(each.name()) >= 0)
                .findFirst()
                .orElseThrow();
        return new Highlight(token.start(), token.end() - token.start(), style);
    }
}
