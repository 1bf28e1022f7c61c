package org.cellwright.releng.manual;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.cellwright.releng.Cases;
import org.cellwright.releng.Commands;
import org.cellwright.releng.Folders;
import org.cellwright.releng.Outcome;
import org.cellwright.releng.Product;
import picocli.CommandLine;

/**
 * The folder in which a page's commands run, which is the current one. It has a copy of the examples. A file that is named
 * but was never made gets a stand-in: the simulated drive for a log, and common.cell for a {@code .cell} file.
 */
final class PageFolder {
    static final Path HERE = Path.of("").toAbsolutePath();
    static final Path SETTINGS = Product.CHECKOUT.resolve("releng/tools/manual");

    private static final Pattern QUOTED = Pattern.compile("\"([^\"\n]+)\"");
    private static final String LOG = "[^@]+\\.(csv|txt|mat|xlsx?|gz)(@.*)?";
    private static final String PATTERN = ".* \\[?(FILE|DATA|FOLDER|DIR|DEVICE)\\b.*";
    private static final int NOT_FOUND = 127;
    private static final List<String> OPTIONAL_TOOLS = List.of("arm-none-eabi-", "qemu-");
    private static final List<String> OUTPUT_FLAGS = List.of("-o", "--output", "--record", ">");

    private final List<String> notRun;

    PageFolder() throws IOException {
        notRun = Folders.entries(SETTINGS.resolve("not-run.txt"));
        Folders.empty(HERE);
        Folders.copy(Product.CHECKOUT.resolve("examples"), HERE.resolve("examples"));
        Files.createDirectory(HERE.resolve(".build"));
        Files.createSymbolicLink(HERE.resolve(".build/product"), Product.HOME);
    }

    /** Writes a file, and checks it if it is a {@code .cell} file. */
    void save(String name, String text) throws IOException {
        Files.writeString(HERE.resolve(name), text);
        if (name.endsWith(".cell")) {
            for (MatchResult quoted : QUOTED.matcher(text).results().toList()) {
                createStandIn(quoted.group(1));
            }
            Commands.run(List.of("check", name)).exits(0);
        }
    }

    /** Compiles a plug-in's source as its author would. */
    void compile(String source) throws IOException {
        Path file = HERE.resolve(source.replaceFirst("(?s).*?\\b(?:class|record|interface) ([A-Z]\\w*).*", "$1.java"));
        Files.writeString(file, source);
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        String api = Product.HOME.resolve("sdk/cellwright-api.jar").toString();
        int code = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, "-cp", api, file.toString());
        Cases.require(code == 0, errors.toString(StandardCharsets.UTF_8));
    }

    /**
     * Runs a line of shell. One that is a pattern, such as {@code cellwright check FILE...}, or cannot run here is only
     * parsed, and has no outcome.
     */
    Optional<Outcome> run(String line) throws IOException, InterruptedException {
        if (line.startsWith("releng/")) {
            Cases.require(
                    Files.exists(Product.CHECKOUT.resolve(line.split(" ")[0])), "there is no such script: " + line);
            return Optional.empty();
        }
        if (line.matches(PATTERN) || notRun.stream().anyMatch(line::contains)) {
            parse(line);
            return Optional.empty();
        }
        boolean isCellwright = line.startsWith("cellwright ");
        List<String> words = isCellwright ? words(line.replaceAll("[|<>&;]", "'$0'")) : List.of();
        for (int i = 1; i < words.size(); i++) {
            if (!OUTPUT_FLAGS.contains(words.get(i - 1))) {
                createStandIn(words.get(i));
            }
        }
        if (isCellwright && line.matches("[^|<>&;]*") && !line.contains("--plugins")) {
            return Optional.of(Commands.run(words.subList(1, words.size())).exits(0));
        }
        Outcome outcome = Product.in(HERE).shell(line);
        if (outcome.code() == NOT_FOUND && OPTIONAL_TOOLS.stream().anyMatch(line::startsWith)) {
            System.out.println("skipped: " + line.split(" ")[0] + " is not installed");
            return Optional.empty();
        }
        return Optional.of(outcome.exits(0));
    }

    private static void parse(String line) throws IOException, InterruptedException {
        for (String command : line.split(" *[|&;]+ *")) {
            if (command.startsWith("cellwright ")) {
                // Two spaces start a remark.
                List<String> words =
                        words(command.replaceFirst("(  | [<>]).*", "").replaceAll("[\\[\\]]|\\.\\.\\.", ""));
                try {
                    Commands.parser().parseArgs(words.subList(1, words.size()).toArray(String[]::new));
                } catch (CommandLine.ParameterException e) {
                    throw new AssertionError(line + "\n" + e.getMessage());
                }
            }
        }
    }

    private static List<String> words(String line) throws IOException, InterruptedException {
        return List.of(
                Product.in(HERE).shell("printf '%s\\n' " + line).exits(0).out().split("\n"));
    }

    private static void createStandIn(String name) throws IOException {
        Path file = HERE.resolve(name.replaceFirst("@.*", "")).normalize();
        if (Files.notExists(file)
                && file.startsWith(HERE)
                && !name.startsWith("examples/")
                && (name.endsWith(".cell") || name.matches(LOG))) {
            Files.createDirectories(file.getParent());
            Files.copy(
                    name.endsWith(".cell")
                            ? SETTINGS.resolve("common.cell")
                            : HERE.resolve("examples/simulated-drive.csv"),
                    file);
            if (name.endsWith(".cell")) {
                createStandIn("drive.csv");
            }
        }
    }
}
