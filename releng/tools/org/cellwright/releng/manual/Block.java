package org.cellwright.releng.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A block of code in a Markdown page, fenced or indented.
 *
 * @param language the first word after the fence, if any
 * @param file the second word: the path in the checkout that the block is taken from, or a bare name to save it as
 */
record Block(int line, String language, String file, String text) {
    private static final String CONTINUATION = "\\\\\n\\s*";
    private static final Pattern FENCE = Pattern.compile("( *)```(\\S*) *(\\S*).*");
    private static final Pattern CELL_TEXT =
            Pattern.compile("(\\s*//.*\n)*\\s*(import \"|[a-z]+ [A-Za-z_]\\w* *(\\{|= \\S|extends ))");

    static List<Block> in(List<String> lines) {
        List<Block> blocks = new ArrayList<>();
        for (int at = 0; at < lines.size(); at++) {
            int first = at;
            Matcher fence = FENCE.matcher(lines.get(at));
            if (fence.matches()) {
                do {
                    at++;
                } while (at < lines.size() && !lines.get(at).strip().equals("```"));
                blocks.add(new Block(
                        first + 1,
                        fence.group(2),
                        fence.group(3),
                        join(lines.subList(first + 1, at), fence.group(1).length())));
            } else if (lines.get(at).startsWith("    ")
                    && (at == 0 || lines.get(at - 1).isBlank())) {
                while (at + 1 < lines.size()
                        && (lines.get(at + 1).startsWith("    ")
                                || lines.get(at + 1).isBlank())) {
                    at++;
                }
                blocks.add(new Block(first + 1, "", "", join(lines.subList(first, at + 1), 4)));
            }
        }
        return blocks;
    }

    private static String join(List<String> lines, int indent) {
        return lines.stream()
                .map(line -> line.replaceFirst("^ {0," + indent + "}", "") + "\n")
                .collect(Collectors.joining());
    }

    boolean isCellText() {
        return language.equals("cell")
                || language.isEmpty() && CELL_TEXT.matcher(text).lookingAt();
    }

    boolean isTranscript() {
        return language.equals("console");
    }

    /** The block's shell commands; empty unless one of them runs Cellwright. Where lines start with a prompt, the others are output. */
    List<String> commands() {
        List<String> lines = text.replaceAll(CONTINUATION, "").lines().toList();
        boolean prompted = lines.stream().anyMatch(line -> line.startsWith("$ "));
        List<String> commands = lines.stream()
                .filter(line -> !prompted || line.startsWith("$ "))
                .map(Block::command)
                .filter(line -> !line.isEmpty())
                .toList();
        boolean shell = List.of("", "sh", "bash", "shell").contains(language);
        return shell && commands.stream().anyMatch(line -> line.matches("(.*\\| *)?cellwright .*"))
                ? commands
                : List.of();
    }

    /** A command as one line, without its prompt and its comment. */
    static String command(String written) {
        return written.replaceAll(CONTINUATION, "")
                .replaceFirst("^\\$ ", "")
                .replaceFirst("(^|\\s+)#.*", "")
                .replaceAll("(^|\\s)\\./cellwright ", "$1cellwright ")
                .strip();
    }
}
