package org.cellwright.symbolic.internal.printing;

import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.symbolic.Statement;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.Type;

/** The layout of generated text. */
public final class CodeLayout {
    private static final int WIDTH = 112;

    private CodeLayout() {}

    public static String indent(String lines) {
        return lines.lines()
                .map(line -> line.isEmpty() ? "\n" : "    " + line + "\n")
                .collect(Collectors.joining());
    }

    /** Words with spaces between them, in as few lines as hold them. */
    public static String fill(Stream<String> words) {
        StringBuilder text = new StringBuilder();
        words.forEachOrdered(word -> {
            int used = text.length() - text.lastIndexOf("\n");
            text.append(text.isEmpty() ? "" : used + word.length() > WIDTH ? "\n" : " ")
                    .append(word);
        });
        return text + "\n";
    }

    /** The entries of an initialiser, indented. */
    public static String list(Stream<String> entries) {
        return indent(fill(entries.map(entry -> entry + ",")));
    }

    /** One statement, continued on further lines if it is long. */
    public static String statement(String code) {
        return code.length() <= WIDTH
                ? code + "\n"
                : fill(Stream.of(code.split(" (?=[-+?:] |&& |\\|\\| )|(?<=,) ")))
                                .strip()
                                .replace("\n", "\n        ") + "\n";
    }

    /** @param opening the first characters of the comment */
    public static String blockComment(String opening, String text) {
        String lines = fill(Stream.of(text.split(" "))).strip();
        return lines.contains("\n")
                ? opening + "\n * " + lines.replace("\n", "\n * ") + "\n */\n"
                : opening + " " + lines + " */\n";
    }

    /** An empty line where one sets a statement off from the one before, which may be null. */
    public static String gap(Statement previous, Statement next) {
        boolean apart = previous != null
                && !(previous instanceof Statement.Heading)
                && (next instanceof Statement.Heading || previous.getClass() != next.getClass());
        return apart ? "\n" : "";
    }

    /** A loop or a condition, as C and Java write them. */
    public static String loop(Statement.Loop loop, CodeNotation notation, Supplier<String> body) {
        if (loop.count() == 1 && loop.condition().is(1)) {
            return "{\n" + indent(body.get()) + "}\n";
        }
        String repeated = loop.count() == 1
                ? body.get()
                : counting(notation.print(loop.counter(), Type.INDEX), Integer.toString(loop.count()), body.get());
        return loop.condition().is(1)
                ? repeated
                : "if (" + notation.print(loop.condition(), Type.CONDITION) + ") {\n" + indent(repeated) + "}\n";
    }

    public static String counting(String counter, String count, String body) {
        return "for (int " + counter + " = 0; " + counter + " < " + count + "; " + counter + "++) {\n" + indent(body)
                + "}\n";
    }

    /** Text that can neither end nor begin a comment, not even through a Unicode escape, a trigraph or a joined line. */
    public static String comment(String text) {
        return text.replaceAll("[^ -~]|[\\\\?]|(?<=\\*)/|(?<=/)\\*", "_");
    }

    /** The name of a parameter, ending in its unit. */
    public static String withUnit(Symbol parameter) {
        return parameter.name() + (parameter.unit().isEmpty() ? "" : "_" + parameter.unit());
    }
}
