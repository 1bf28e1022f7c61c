package org.cellwright.releng.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cellwright.releng.Cases;
import org.cellwright.releng.Folders;
import org.cellwright.releng.Product;

/**
 * Runs the examples, and the snippets and commands of the pages. With arguments, it runs only the paths that contain one of them.
 * With {@code --renew}, it writes into each transcript what its commands print now.
 */
public final class Manual {
    private Manual() {}

    public static void main(String[] arguments) throws Exception {
        List<Path> files = new ArrayList<>(List.of(Product.CHECKOUT.resolve("README.md")));
        files.addAll(Folders.files(Product.CHECKOUT.resolve("docs"), ".md"));
        // The example plug-in has a check of its own, which builds it first.
        Stream.of(
                        Folders.files(Product.CHECKOUT.resolve("examples"), ".md"),
                        Folders.files(Product.CHECKOUT.resolve("examples"), ".cell"))
                .flatMap(List::stream)
                .filter(file -> !file.startsWith(Product.CHECKOUT.resolve("examples/plugin")))
                .forEach(files::add);
        boolean renewing = List.of(arguments).contains("--renew");
        Cases cases = new Cases(1);
        for (Path file : files) {
            String name = Product.CHECKOUT.relativize(file).toString();
            if (renewing
                    ? Block.in(Files.readAllLines(file)).stream().anyMatch(Block::isTranscript)
                    : arguments.length == 0 || Stream.of(arguments).anyMatch(name::contains)) {
                cases.add(name, name.endsWith(".md") ? () -> tryPage(file, renewing) : () -> tryExample(name));
            }
        }
        cases.exit("manual");
    }

    private static void tryExample(String name) throws IOException, InterruptedException {
        PageFolder folder = new PageFolder();
        folder.run("cellwright check " + name);
        String text = Files.readString(Path.of(name));
        if (text.matches("(?sm).*^study .*")) {
            folder.run("cellwright run " + name);
        }
        if (text.matches("(?sm).*^microgrid .*")) {
            folder.run("cellwright microgrid " + name);
        }
    }

    private static void tryPage(Path page, boolean renewing) throws IOException, InterruptedException {
        PageFolder folder = new PageFolder();
        Snippets snippets = new Snippets(Files.readString(PageFolder.SETTINGS.resolve("common.cell")));
        List<String> faults = new ArrayList<>();
        Links.broken(page).forEach(link -> faults.add("the link " + link + " leads nowhere"));
        for (Block block : Block.in(Files.readAllLines(page))) {
            try {
                if (!block.isTranscript()) {
                    tryBlock(block, folder, snippets);
                    continue;
                }
                Transcript shown = new Transcript(block.text());
                Transcript now = shown.replay(folder);
                if (renewing) {
                    Files.writeString(page, Files.readString(page).replace(shown.text(), now.text()));
                } else {
                    Cases.require(
                            now.matches(shown),
                            "run releng/renew transcripts, because the output is now:\n" + now.text());
                }
            } catch (AssertionError e) {
                faults.add("line " + block.line() + ": " + e.getMessage());
            }
        }
        Cases.requireNone(faults, "");
    }

    private static void tryBlock(Block block, PageFolder folder, Snippets snippets)
            throws IOException, InterruptedException {
        if (block.file().contains("/")) {
            Path source = Product.CHECKOUT.resolve(block.file());
            Cases.require(
                    Files.exists(source)
                            && withoutSpaces(Files.readString(source)).contains(withoutSpaces(block.text())),
                    "this text is no longer in " + block.file());
        }
        if (!block.file().isEmpty() && !block.file().contains("/")) {
            folder.save(block.file(), block.text());
        } else if (block.language().equals("java")
                && block.file().isEmpty()
                && block.text().startsWith("package ")) {
            folder.compile(block.text());
        } else if (block.isCellText()) {
            folder.save("snippet.cell", snippets.complete(block.text()));
        } else {
            for (String command : block.commands()) {
                folder.run(command);
            }
        }
    }

    private static String withoutSpaces(String text) {
        return text.replaceAll("\\s+", "");
    }
}
