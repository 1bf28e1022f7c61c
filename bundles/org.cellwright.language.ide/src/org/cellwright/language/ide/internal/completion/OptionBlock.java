package org.cellwright.language.ide.internal.completion;

import java.util.List;
import java.util.Optional;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import org.cellwright.language.internal.lowering.blocks.SettingLowering;
import org.cellwright.language.internal.lowering.scope.Analysis;
import org.cellwright.language.internal.lowering.scope.DeclarationKind;
import org.cellwright.language.internal.text.Keyword;
import org.cellwright.language.internal.text.Token;
import org.cellwright.language.internal.text.Tokens;
import org.cellwright.language.internal.xtext.syntax.EstimatorBlock;
import org.cellwright.language.internal.xtext.syntax.EstimatorCall;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.LoadOptions;
import org.cellwright.model.MicrogridOptions;

/** The braces around the cursor: which options they take, and of which cell. It reads tokens, which need not parse. */
record OptionBlock(Cursor cursor, Analysis analysis) {
    List<Option> options() {
        List<Token> header = cursor.header();
        if (header.isEmpty()) {
            return List.of();
        }
        Token first = header.getFirst();
        try {
            return switch (first.kind() == Token.Kind.KEYWORD ? first.text() : "") {
                case "estimator", "estimators" ->
                    Catalog.find(ExtensionPoint.ESTIMATORS, kind())
                            .map(Contribution::options)
                            .orElse(List.of());
                case "scenario" -> BlockOptions.SCENARIO;
                case "data" -> header.getLast().is(")") ? BlockOptions.DATA : SettingLowering.dataOptions();
                case "load" -> LoadOptions.LOAD;
                case "play" ->
                    SettingLowering.playOptions(
                            header.size() > 1 && header.get(1).kind() == Token.Kind.QUOTED);
                default -> MicrogridOptions.of(first.text(), header.getLast().kind() == Token.Kind.QUOTED);
            };
        } catch (InputException brokenPlugin) {
            return List.of();
        }
    }

    /** Whether a kind of estimator can stand here without a cell. */
    boolean hasCells() {
        return cursor.head().is("estimators") && !sharedCell().isEmpty();
    }

    /** The cell of the estimator whose options these are; empty if there is none. */
    String cellName() {
        List<Token> header = cursor.header();
        if (header.isEmpty() || !header.getFirst().is("estimator", "estimators")) {
            return "";
        }
        return isCall()
                ? header.get(header.size() - 2).text()
                : declared().map(call -> call.getCell().getText()).orElseGet(this::sharedCell);
    }

    private String kind() {
        List<Token> header = cursor.header();
        return isCall()
                ? header.get(header.size() - 4).text()
                : declared()
                        .map(call -> call.getKind().getText())
                        .orElse(header.getLast().text());
    }

    private boolean isCall() {
        return cursor.header().size() > 4 && cursor.header().getLast().is(")");
    }

    private Optional<EstimatorCall> declared() {
        String name = cursor.header().getLast().text();
        return analysis.file().visible(DeclarationKind.ESTIMATOR).stream()
                .filter(declared -> declared.name().equals(name))
                .map(declared -> ((EstimatorBlock) declared.block()).getCall())
                .findFirst();
    }

    /** The first that the study or micro-grid names after "cells", or else after "battery". */
    private String sharedCell() {
        List<Token> tokens = Tokens.code(
                analysis.file().source().text().substring(cursor.declaration(0).offset()));
        String found = "";
        for (int i = 1;
                i < tokens.size() - 1
                        && !tokens.get(i).is(Keyword.STUDY)
                        && !tokens.get(i).is(Keyword.MICROGRID);
                i++) {
            if (tokens.get(i).is("cells")) {
                return tokens.get(i + 1).text();
            }
            found = tokens.get(i).is("battery") ? tokens.get(i + 1).text() : found;
        }
        return found;
    }
}
