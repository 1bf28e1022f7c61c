package org.cellwright.language.ide.internal.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.Problem;
import org.cellwright.language.ide.internal.services.Completion;
import org.cellwright.language.ide.internal.services.Explanation;
import org.cellwright.language.ide.internal.services.Highlight;
import org.cellwright.language.ide.internal.services.OutlineItem;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkedString;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Converts the results of the editor services to the protocol's types. */
record LspConverter(Document document, ClientFeatures features) {
    /** The protocol's standard token types, in the order of {@link Highlight.Style}. */
    static final List<String> TOKEN_TYPES =
            List.of("keyword", "variable", "function", "number", "type", "string", "comment");

    Diagnostic diagnostic(Problem problem) {
        return new Diagnostic(
                document.range(problem.location()),
                problem.message() + (problem.remedy().isEmpty() ? "" : "\n" + problem.remedy()),
                problem.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
                "cellwright");
    }

    CompletionItem item(Completion completion, int rank) {
        CompletionItem item = new CompletionItem(completion.label());
        item.setKind(
                switch (completion.kind()) {
                    case VARIABLE -> CompletionItemKind.Variable;
                    case DECLARATION -> CompletionItemKind.Class;
                    case OPTION -> CompletionItemKind.Property;
                    case VALUE ->
                        features.knows(CompletionItemKind.EnumMember)
                                ? CompletionItemKind.EnumMember
                                : CompletionItemKind.Value;
                    case FUNCTION -> CompletionItemKind.Function;
                    case UNIT -> CompletionItemKind.Unit;
                    case FILE -> CompletionItemKind.File;
                    case KEYWORD -> CompletionItemKind.Keyword;
                });
        item.setDetail(completion.detail());
        item.setDocumentation(completion.help());
        item.setSortText(String.format(Locale.ROOT, "%06d", rank));
        item.setTextEdit(Either.forLeft(document.edit(completion.edit())));
        return item;
    }

    /** Comments and help are plain text, so they are escaped for a client that takes Markdown only. */
    Hover hover(Explanation explanation) {
        String text = Stream.concat(Stream.of(explanation.heading()), explanation.help().stream())
                .collect(Collectors.joining("\n\n"));
        Range word = document.range(explanation.word());
        if (features.hoverFormats().contains(MarkupKind.PLAINTEXT)) {
            return new Hover(new MarkupContent(MarkupKind.PLAINTEXT, text), word);
        } else if (features.hoverFormats().contains(MarkupKind.MARKDOWN)) {
            return new Hover(new MarkupContent(MarkupKind.MARKDOWN, text.replaceAll("\\p{Punct}", "\\\\$0")), word);
        }
        return new Hover(List.of(Either.forRight(new MarkedString("text", text))), word);
    }

    /** A tree, or else a flat list in which each symbol names the one that holds it. */
    List<Either<SymbolInformation, DocumentSymbol>> symbols(List<OutlineItem> items) {
        List<Either<SymbolInformation, DocumentSymbol>> symbols = new ArrayList<>();
        for (OutlineItem item : items) {
            if (features.takesSymbolTrees()) {
                symbols.add(Either.forRight(symbol(item)));
            } else {
                flatten(item, null).forEach(symbol -> symbols.add(Either.forLeft(symbol)));
            }
        }
        return symbols;
    }

    private Stream<SymbolInformation> flatten(OutlineItem item, String container) {
        Location whole = new Location(document.uri(), document.range(item.whole()));
        return Stream.concat(
                Stream.of(new SymbolInformation(item.label(), kind(item), whole, container)),
                item.children().stream().flatMap(child -> flatten(child, item.label())));
    }

    private SymbolKind kind(OutlineItem item) {
        SymbolKind kind =
                switch (item.kind()) {
                    case IMPORT, DATA -> SymbolKind.File;
                    case CELL -> SymbolKind.Class;
                    case ESTIMATOR, FUNCTION -> SymbolKind.Function;
                    case LOAD -> SymbolKind.Array;
                    case STEP -> SymbolKind.Operator;
                    case PART -> SymbolKind.Object;
                    case STUDY, MICROGRID -> SymbolKind.Module;
                    case SCENARIO -> SymbolKind.Event;
                    case CIRCUIT -> SymbolKind.Struct;
                    case PARAMETER -> SymbolKind.Field;
                    case STATE -> SymbolKind.Variable;
                    case OPTION -> SymbolKind.Property;
                };
        return features.knows(kind) ? kind : SymbolKind.Field;
    }

    private DocumentSymbol symbol(OutlineItem item) {
        return new DocumentSymbol(
                item.label(),
                kind(item),
                document.range(item.whole()),
                document.range(item.name()),
                item.detail(),
                item.children().stream().map(this::symbol).toList());
    }

    /** Five numbers a token, each place relative to the one before. A token may not span lines. */
    SemanticTokens tokens() {
        List<Integer> data = new ArrayList<>();
        Position last = new Position(0, 0);
        for (Highlight highlight : Highlight.of(document.text())) {
            int end = highlight.offset() + highlight.length();
            for (int at = highlight.offset(); at < end; at = document.lines().start(last.getLine() + 2)) {
                Position start = document.position(at);
                int lines = start.getLine() - last.getLine();
                data.addAll(List.of(
                        lines,
                        start.getCharacter() - (lines == 0 ? last.getCharacter() : 0),
                        Math.min(end, document.lines().end(start.getLine() + 1)) - at,
                        highlight.style().ordinal(),
                        0));
                last = start;
            }
        }
        return new SemanticTokens(data);
    }
}
