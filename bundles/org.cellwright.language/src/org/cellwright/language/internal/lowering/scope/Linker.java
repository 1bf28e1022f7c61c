package org.cellwright.language.internal.lowering.scope;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.language.internal.lowering.blocks.BlockLowering;
import org.cellwright.language.internal.lowering.cells.LoweredCell;
import org.cellwright.language.internal.text.Limits;
import org.cellwright.language.internal.xtext.syntax.CellBlock;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.Declaration;

/** Resolves the names of declarations, and lowers each declaration once, when it is first needed. */
public final class Linker {
    private final FileLoader loader;
    private final LoweringReport report;
    private final Map<Declared, Optional<LoweredCell>> cells = new HashMap<>();
    private final Map<Declared, Optional<Declaration>> others = new HashMap<>();
    private final List<Declared> extending = new ArrayList<>();
    private final List<Declared> lowering = new ArrayList<>();
    private final Map<Declared, Integer> depths = new HashMap<>();
    private final Set<Declaration> used = new LinkedHashSet<>();

    Linker(FileLoader loader, LoweringReport report) {
        this.loader = loader;
        this.report = report;
    }

    /** Empty if the declaration, or one that it needs, has an error. */
    Optional<Declaration> lower(Declared declared) {
        if (declared.block() instanceof CellBlock) {
            return cell(declared).filter(LoweredCell::isValid).map(LoweredCell::cell);
        }
        if (declared.kind().isExpanded()) {
            report.addAll(declared.file().definitions().check(declared));
            return Optional.empty();
        }
        if (!others.containsKey(declared)) {
            LoweringReport own = new LoweringReport();
            lowering.add(declared);
            Declaration declaration = new BlockLowering(this, declared.file(), own).lower(declared.block());
            lowering.removeLast();
            report.addAll(own);
            others.put(declared, Optional.of(declaration).filter(any -> own.isValid()));
        }
        return others.get(declared);
    }

    /** As {@link #lower}, but lowers nothing new, so that a finished analysis never changes. */
    Optional<Declaration> lowered(Declared declared) {
        return cells.containsKey(declared) || others.containsKey(declared) ? lower(declared) : Optional.empty();
    }

    Optional<LoweredCell> loweredCell(Declared declared) {
        return cells.getOrDefault(declared, Optional.empty());
    }

    /** What estimators and studies refer to, in the order of first use. */
    Set<Declaration> used() {
        return used;
    }

    /** The graph of a declaration that a word names. */
    public Declaration use(Declared declared, FileScope user, Word word) {
        Location at = user.source().locate(word);
        if (lowering.contains(declared)) {
            throw new LoweringException(
                    at,
                    "'" + declared.name() + "' uses itself: " + cycle(lowering, declared),
                    "Let one of these use something else.");
        }
        LoweringException tooDeep =
                new LoweringException(at, "loads and data may use each other at most " + Limits.CHAIN + " deep", "");
        if (lowering.size() > Limits.CHAIN) {
            throw tooDeep;
        }
        Declaration declaration = lower(declared).orElseThrow(() -> hasErrorsIn(declared, user, word));
        if (depths.merge(lowering.getLast(), depths.getOrDefault(declared, 0) + 1, Math::max) > Limits.CHAIN) {
            throw tooDeep;
        }
        used.add(declaration);
        return declaration;
    }

    public Declaration use(DeclarationKind kind, FileScope user, Word word) {
        return use(resolve(kind, user, word), user, word);
    }

    /** The load that a word names, or else the data block. */
    public Declaration useLoadOrData(FileScope user, Word word) {
        String name = word.getText();
        for (DeclarationKind kind : List.of(DeclarationKind.LOAD, DeclarationKind.DATA)) {
            if (!user.candidates(kind, name).isEmpty()) {
                return use(kind, user, word);
            }
        }
        List<String> known = Stream.of(DeclarationKind.LOAD, DeclarationKind.DATA)
                .flatMap(kind -> user.visible(kind).stream())
                .filter(declared -> !lowering.contains(declared))
                .map(Declared::name)
                .toList();
        throw user.hasFailedImport()
                ? LoweringException.alreadyReported()
                : new LoweringException(
                        user.source().locate(word), "unknown load or data '" + name + "'", advice(name, known));
    }

    public static String cycle(List<Declared> open, Declared again) {
        return open.subList(open.indexOf(again), open.size()).stream()
                .map(member -> member.name() + " -> ")
                .collect(Collectors.joining("", "", again.name()));
    }

    private static String advice(String name, List<String> known) {
        return known.isEmpty() ? "Declare it, or import the file that does." : Spelling.advice(name, known);
    }

    /** Empty if the cell's base cannot be found. */
    public Optional<LoweredCell> cell(Declared declared) {
        if (!cells.containsKey(declared)) {
            cells.put(declared, Optional.empty());
            extending.add(declared);
            CellBlock block = (CellBlock) declared.block();
            report.attempt(() -> {
                LoweredCell cell = new LoweredCell(
                        declared,
                        Optional.ofNullable(block.getBase()).map(word -> parent(declared, word)),
                        block.getAdditions().stream()
                                .map(word -> parent(declared, word))
                                .toList());
                cell.reportTo(declared.nameLocation(), report);
                cells.put(declared, Optional.of(cell));
            });
            extending.removeLast();
        }
        return cells.get(declared);
    }

    public Declared resolve(DeclarationKind kind, FileScope file, Word word) {
        String name = word.getText();
        Location at = file.source().locate(word);
        Declared found = file.find(kind, name, at)
                .or(() -> kind == DeclarationKind.CELL ? libraryCell(name, file, at) : Optional.empty())
                .orElseThrow(() -> unknown(kind, file, name, at));
        report.link(at, new NameTarget.OfDeclaration(found));
        return found;
    }

    /** The cell that a word after "extends" or "with" names. */
    private LoweredCell parent(Declared declared, Word word) {
        Location at = declared.file().source().locate(word);
        Declared named = resolve(DeclarationKind.CELL, declared.file(), word);
        if (extending.contains(named)) {
            throw new LoweringException(
                    at,
                    "'" + named.name() + "' extends itself: " + cycle(extending, named),
                    "Let one of these start from another cell.");
        }
        LoweringException tooDeep =
                new LoweringException(at, "cells may extend each other at most " + Limits.CHAIN + " deep", "");
        if (extending.size() > Limits.CHAIN) {
            throw tooDeep;
        }
        LoweredCell base = cell(named).orElseThrow(() -> hasErrorsIn(named, declared.file(), word));
        if (base.inheritanceDepth() >= Limits.CHAIN) {
            throw tooDeep;
        }
        if (!base.isValid()) {
            hasErrorsIn(named, declared.file(), word).problem().ifPresent(report::add);
        }
        return base;
    }

    private Optional<Declared> libraryCell(String id, FileScope user, Location at) {
        try {
            return loader.library(id, user).map(file -> file.own(DeclarationKind.CELL, id)
                    .filter(cell -> file.source().syntaxErrors().isEmpty())
                    .orElseThrow(() -> Catalog.find(ExtensionPoint.MODELS, id)
                            .orElseThrow()
                            .broken("has no valid cell of that name")));
        } catch (InputException broken) {
            throw errorAt(broken, at);
        }
    }

    public static LoweringException errorAt(InputException cause, Location at) {
        return new LoweringException(
                at,
                cause.problems().getFirst().message(),
                cause.problems().getFirst().remedy());
    }

    /** An editor does not show the errors of other files, so the name that depends on one is marked too. */
    private static LoweringException hasErrorsIn(Declared declared, FileScope user, Word word) {
        return declared.file() == user || user.hasFailedImport()
                ? LoweringException.alreadyReported()
                : new LoweringException(
                        user.source().locate(word),
                        "'" + declared.name() + "' has errors",
                        "Correct " + declared.file().source().name() + " first.");
    }

    private static LoweringException unknown(DeclarationKind kind, FileScope file, String name, Location at) {
        if (file.hasFailedImport()) {
            return LoweringException.alreadyReported();
        }
        List<String> known =
                new ArrayList<>(file.visible(kind).stream().map(Declared::name).toList());
        if (kind == DeclarationKind.CELL) {
            known.addAll(Catalog.ids(ExtensionPoint.MODELS));
        }
        if (kind == DeclarationKind.ESTIMATOR) {
            Spelling.closest(name, Catalog.ids(ExtensionPoint.ESTIMATORS)).ifPresent(known::add);
        }
        String remedy = advice(name, known);
        if (kind == DeclarationKind.DATA
                && !file.candidates(DeclarationKind.LOAD, name).isEmpty()) {
            remedy = "A load has no voltage. Run a cell on it: data " + name + " = simulate(MyCell, " + name + ")";
        }
        return new LoweringException(at, "unknown " + kind.keyword() + " '" + name + "'", remedy);
    }
}
