package org.cellwright.ui.internal.manual;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.ui.internal.manual.Paragraph.Kind;
import org.cellwright.ui.internal.manual.Paragraph.Span;
import org.commonmark.ext.gfm.tables.TableHead;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** Converts Markdown to the paragraphs that are shown. */
final class MarkdownPage {
    private static final Parser PARSER =
            Parser.builder().extensions(List.of(TablesExtension.create())).build();

    private final List<Paragraph> paragraphs = new ArrayList<>();
    private final Map<String, Integer> anchorCounts = new HashMap<>();
    private final UnaryOperator<String> resolve;

    private MarkdownPage(UnaryOperator<String> resolve) {
        this.resolve = resolve;
    }

    /** @param resolve gives the address for a link as it is written, or an empty text if it leads nowhere */
    static List<Paragraph> parse(String markdown, UnaryOperator<String> resolve) {
        MarkdownPage page = new MarkdownPage(resolve);
        page.addBlock(PARSER.parse(markdown), 0);
        return List.copyOf(page.paragraphs);
    }

    private void addBlock(Node block, int depth) {
        switch (block) {
            case Heading heading -> addHeading(heading);
            case FencedCodeBlock code -> addCode(code.getLiteral(), depth);
            case IndentedCodeBlock code -> addCode(code.getLiteral(), depth);
            case TableRow row -> addRow(row);
            case org.commonmark.node.Paragraph text -> addText(text, depth);
            default -> children(block).forEach(child -> addBlock(child, block instanceof ListItem ? depth + 1 : depth));
        }
    }

    /** Anchors are made as GitHub makes them, since the pages are read there too. */
    private void addHeading(Heading heading) {
        Kind kind = heading.getLevel() == 1 ? Kind.TITLE : heading.getLevel() == 2 ? Kind.HEADING : Kind.SUBHEADING;
        Paragraph line = inline(heading, kind, "", 0);
        String anchor = line.text()
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N} _-]", "")
                .replace(' ', '-');
        int earlier = anchorCounts.merge(anchor, 1, Integer::sum) - 1;
        paragraphs.add(new Paragraph(
                kind, line.text(), line.spans(), earlier == 0 ? anchor : anchor + "-" + earlier, 0, List.of()));
    }

    private void addCode(String code, int depth) {
        code.lines()
                .forEach(line -> paragraphs.add(new Paragraph(
                        Kind.CODE,
                        line,
                        List.of(new Span(0, line.length(), false, false, true, "")),
                        "",
                        depth,
                        List.of())));
    }

    private void addRow(TableRow row) {
        Kind kind = row.getParent() instanceof TableHead ? Kind.HEADER_ROW : Kind.ROW;
        List<Paragraph> cells =
                children(row).map(cell -> inline(cell, kind, "", 0)).toList();
        String text = cells.stream().map(Paragraph::text).collect(Collectors.joining("  |  "));
        paragraphs.add(new Paragraph(kind, text, List.of(), "", 0, cells));
    }

    private void addText(Node text, int depth) {
        if (text.getFirstChild() instanceof Image image && image.getNext() == null) {
            String description = inline(image, Kind.TEXT, "", 0).text();
            paragraphs.add(new Paragraph(
                    Kind.PICTURE, description, List.of(), resolve.apply(image.getDestination()), 0, List.of()));
        } else if (text.getParent() instanceof ListItem item && text.getPrevious() == null) {
            long number = Stream.<Node>iterate(item, node -> node != null, Node::getPrevious)
                    .count();
            paragraphs.add(inline(
                    text, Kind.ITEM, item.getParent() instanceof OrderedList ? number + ". " : "\u2022  ", depth));
        } else {
            paragraphs.add(inline(text, Kind.TEXT, "", depth));
        }
    }

    private Paragraph inline(Node parent, Kind kind, String prefix, int depth) {
        StringBuilder text = new StringBuilder(prefix);
        List<Span> spans = new ArrayList<>();
        append(parent, new Span(0, 0, false, false, false, ""), text, spans);
        return new Paragraph(kind, text.toString(), spans, "", depth, List.of());
    }

    private void append(Node node, Span outer, StringBuilder text, List<Span> spans) {
        String literal =
                switch (node) {
                    case Text words -> words.getLiteral();
                    case Code code -> code.getLiteral();
                    case HtmlInline html -> html.getLiteral();
                    default -> node instanceof SoftLineBreak || node instanceof HardLineBreak ? " " : "";
                };
        Span style = new Span(
                text.length(),
                literal.length(),
                outer.bold() || node instanceof StrongEmphasis,
                outer.italic() || node instanceof Emphasis,
                node instanceof Code,
                node instanceof Link link ? resolve.apply(link.getDestination()) : outer.link());
        if (!literal.isEmpty()) {
            text.append(literal);
            spans.add(style);
        }
        children(node).forEach(child -> append(child, style, text, spans));
    }

    private static Stream<Node> children(Node parent) {
        return Stream.iterate(parent.getFirstChild(), node -> node != null, Node::getNext);
    }
}
