package org.cellwright.ui.internal.manual;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.language.internal.text.Token;
import org.cellwright.language.internal.text.Tokens;
import org.cellwright.ui.internal.files.CellEditors;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPart;

/** Chooses the place in the manual that explains a view, or the text at the cursor. */
public final class ManualTopics {
    static final String WORKBENCH = "docs/ide.md";

    private static final String LANGUAGE = "docs/language.md";
    private static final String UNITS = LANGUAGE + "#units";

    /** By the view's id. Any other view is looked up by its title in the headings of the workbench's page. */
    private static final Map<String, String> VIEWS = Map.of(
            "org.cellwright.ui.files", "docs/editor.md#files",
            "org.cellwright.ui.health", "docs/health.md",
            "org.cellwright.ui.job", WORKBENCH + "#jobs",
            "org.cellwright.ui.live", "docs/hardware.md",
            "org.cellwright.ui.generate", "docs/generated-code.md",
            "org.eclipse.search.ui.views.SearchView", "docs/editor.md#searching",
            "org.eclipse.team.ui.GenericHistoryView", "docs/editor.md#comparing-and-local-history",
            "org.eclipse.ui.views.ContentOutline", "docs/editor.md#in-the-workbench",
            "org.eclipse.ui.views.ProblemView", LANGUAGE + "#checking");

    /** By the keyword that starts a declaration. */
    private static final Map<String, String> DECLARATIONS = Map.of(
            "import", LANGUAGE + "#starting-from-another-cell",
            "cell", LANGUAGE + "#cells",
            "const", LANGUAGE + "#constants-functions-and-parts",
            "function", LANGUAGE + "#constants-functions-and-parts",
            "part", LANGUAGE + "#parts",
            "load", LANGUAGE + "#loads",
            "estimator", "docs/estimators.md",
            "data", "docs/data.md",
            "study", "docs/comparing.md",
            "microgrid", "docs/microgrid.md");

    private static final Map<String, String> KEYWORDS = Map.of(
            "extends", LANGUAGE + "#starting-from-another-cell",
            "with", LANGUAGE + "#starting-from-another-cell",
            "table", LANGUAGE + "#tables",
            "from", LANGUAGE + "#tables",
            "fit", "docs/fitting.md",
            "over", "docs/fitting.md",
            "if", LANGUAGE + "#formulas",
            "scenario", "docs/comparing.md#scenarios");

    private ManualTopics() {}

    /** Every address that is fixed here. */
    public static List<String> addresses() {
        return Stream.concat(
                        Stream.of(UNITS),
                        Stream.of(VIEWS, DECLARATIONS, KEYWORDS).flatMap(topics -> topics.values().stream()))
                .toList();
    }

    static String of(IWorkbenchPart part, ManualPages pages) {
        if (part instanceof IEditorPart) {
            return CellEditors.current()
                    .map(editor -> at(editor.text().orElse(""), editor.caret()))
                    .orElse("docs/editor.md");
        }
        return Optional.ofNullable(part)
                .map(view -> VIEWS.getOrDefault(
                        view.getSite().getId(), section(view.getSite().getRegisteredName(), pages)))
                .orElse(WORKBENCH);
    }

    private static String section(String title, ManualPages pages) {
        return pages.read(WORKBENCH).stream()
                .filter(line -> line.isHeading() && line.text().contains(title))
                .map(heading -> WORKBENCH + "#" + heading.target())
                .findFirst()
                .orElse(WORKBENCH);
    }

    private static String at(String text, int caret) {
        String topic = LANGUAGE;
        int depth = 0;
        for (Token token : Tokens.code(text)) {
            if (token.offset() > caret) {
                break;
            } else if (token.kind() == Token.Kind.UNIT && caret <= token.end()) {
                return UNITS;
            } else if (token.kind() == Token.Kind.KEYWORD) {
                if (caret <= token.end() && KEYWORDS.containsKey(token.text())) {
                    return KEYWORDS.get(token.text());
                }
                topic = depth == 0 ? DECLARATIONS.getOrDefault(token.text(), topic) : topic;
            }
            depth += token.is("{") ? 1 : token.is("}") ? -1 : 0;
        }
        return topic;
    }
}
