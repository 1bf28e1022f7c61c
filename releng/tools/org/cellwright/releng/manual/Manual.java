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
 * Runs the examples, and the snippets and commands of the pages. Its arguments may narrow that to paths that hold them.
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
        Desk desk = new Desk();
        desk.run("cellwright check " + name);
        String text = Files.readString(Path.of(name));
        if (text.matches("(?sm).*^study .*")) {
            desk.run("cellwright run " + name);
        }
        if (text.matches("(?sm).*^microgrid .*")) {
            desk.run("cellwright microgrid " + name);
        }
    }

    private static void tryPage(Path page, boolean renewing) throws IOException, InterruptedException {
        Desk desk = new Desk();
        Snippets snippets = new Snippets(Files.readString(Desk.SETTINGS.resolve("common.cell")));
        List<String> faults = new ArrayList<>();
        Links.broken(page).forEach(link -> faults.add("the link " + link + " leads nowhere"));
        for (Block block : Block.in(Files.readAllLines(page))) {
            try {
                if (!block.isTranscript()) {
                    tryBlock(block, desk, snippets);
                    continue;
                }
                Transcript shown = new Transcript(block.text());
                Transcript now = shown.replay(desk);
                if (renewing) {
                    Files.writeString(page, Files.readString(page).replace(shown.text(), now.text()));
                } else {
                    Cases.demand(
                            now.saysTheSameAs(shown),
                            "run releng/renew transcripts, for this now reads:\n" + now.text());
                }
            } catch (AssertionError e) {
                faults.add("line " + block.line() + ": " + e.getMessage());
            }
        }
        Cases.demandNone(faults, "");
    }

    private static void tryBlock(Block block, Desk desk, Snippets snippets) throws IOException, InterruptedException {
        if (block.file().contains("/")) {
            Path source = Product.CHECKOUT.resolve(block.file());
            Cases.demand(
                    Files.exists(source) && squeezed(Files.readString(source)).contains(squeezed(block.text())),
                    "this is no longer what " + block.file() + " says");
        }
        if (!block.file().isEmpty() && !block.file().contains("/")) {
            desk.save(block.file(), block.text());
        } else if (block.language().equals("java")
                && block.file().isEmpty()
                && block.text().startsWith("package ")) {
            desk.compile(block.text());
        } else if (block.isCellText()) {
            desk.save("snippet.cell", snippets.complete(block.text()));
        } else {
            for (String command : block.commands()) {
                desk.run(command);
            }
        }
    }

    private static String squeezed(String text) {
        return text.replaceAll("\\s+", "");
    }
}
