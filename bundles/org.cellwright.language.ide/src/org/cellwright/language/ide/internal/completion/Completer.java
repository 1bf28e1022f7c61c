package org.cellwright.language.ide.internal.completion;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import org.cellwright.language.ide.internal.navigation.HelpTexts;
import org.cellwright.language.ide.internal.services.Completion;
import org.cellwright.language.ide.internal.services.Completion.Kind;
import org.cellwright.language.internal.lowering.blocks.LoadValues;
import org.cellwright.language.internal.lowering.blocks.SettingLowering;
import org.cellwright.language.internal.lowering.formulas.BuiltInSignal;
import org.cellwright.language.internal.lowering.scope.Analysis;
import org.cellwright.language.internal.lowering.scope.DeclarationKind;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.lowering.scope.Names;
import org.cellwright.language.internal.text.Keyword;
import org.cellwright.language.internal.text.Keyword.Role;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.text.Token;
import org.cellwright.language.internal.xtext.ide.FollowSet;

/** Proposes the keywords that the grammar allows at the cursor, and the names that are known there. */
public final class Completer {
    private final Cursor cursor;
    private final Analysis analysis;
    private final Proposals proposals;
    private final ModelCompletion model;
    private final OptionBlock block;

    private Completer(Cursor cursor, Analysis analysis) {
        this.cursor = cursor;
        this.analysis = analysis;
        this.proposals = new Proposals(cursor);
        this.model = new ModelCompletion(cursor, analysis, proposals);
        this.block = new OptionBlock(cursor, analysis);
    }

    public static List<Completion> at(String text, int offset, Path file, Function<String, Analysis> analyse) {
        Cursor cursor = new Cursor(text, offset);
        if (cursor.word().kind() == Token.Kind.QUOTED) {
            return FileCompletion.at(cursor, file);
        }
        // Editors ask at each digit, and a list that is open when the line ends would take the Enter key.
        boolean inNumber =
                cursor.back(1).kind() == Token.Kind.NUMBER && cursor.back(1).end() == offset;
        if (inNumber || cursor.word().kind() == Token.Kind.COMMENT || !Source.isWithinLimits(text)) {
            return List.of();
        }
        return new Completer(cursor, analyse.apply(cursor.textWithoutWord()))
                .complete(FollowSet.after(cursor.minimalPrefix()));
    }

    private List<Completion> complete(FollowSet allowed) {
        // The grammar ignores line breaks, but people begin a statement on a new line and put a unit beside its number.
        boolean continues = cursor.back(1).endsValue() && !cursor.startsLine();
        boolean unitIsDue = continues && allowed.slots().contains("UnitName.text");
        if (unitIsDue) {
            units();
        }
        if (!unitIsDue
                || allowed.slots().contains("OptionLine.name") && cursor.back(1).kind() != Token.Kind.NUMBER) {
            allowed.slots().stream()
                    .filter(slot -> !continues || !slot.equals("Definition.target"))
                    .filter(slot -> cursor.startsLine()
                            || !cursor.head().is(Role.STEP)
                            || !slot.equals("OptionLine.name")
                            || cursor.back(1).is("{"))
                    .forEach(this::fill);
        }
        boolean inOptionValue = allowed.slots().contains("OptionLine.values")
                || !inModel() && allowed.slots().contains("Name.name");
        for (String keyword : allowed.keywords()) {
            if (keyword.equals(Keyword.FOR.word()) && inModel()) {
                // It starts a block on a new line, or follows the formula of a sum or ladder.
                if (cursor.isInParentheses()
                        ? cursor.callee().matches("sum|product|series|parallel|ladder") && !unitIsDue
                        : !continues) {
                    keyword(keyword);
                }
                continue;
            }
            if (Keyword.hasRole(keyword, Role.STEP_END)
                    || keyword.equals("or") && cursor.head().is(Role.STEP)) {
                boolean due = !cursor.startsLine()
                        && (keyword.equals("or") ? cursor.follows("until") : !cursor.follows(keyword));
                if (due && !unitIsDue) {
                    keyword(keyword);
                }
                continue;
            }
            boolean isInfix = Keyword.hasRole(keyword, Role.INFIX);
            boolean fits = isInfix ? continues || keyword.equals("else") || keyword.equals("then") : !unitIsDue;
            if (fits
                    && !inOptionValue
                    && (inModel() || !isInfix || keyword.equals("extends") || keyword.equals("with"))) {
                keyword(keyword);
            }
        }
        return proposals.list();
    }

    private void keyword(String word) {
        proposals.offer(
                word,
                Keyword.hasRole(word, Role.LIKE_CALL) ? "(" : " ",
                Kind.KEYWORD,
                "",
                HelpTexts.keyword(word).orElse(""));
    }

    private void fill(String slot) {
        switch (slot) {
            case "CellBlock.base",
                    "CellBlock.additions",
                    "EstimatorCall.cell",
                    "SimulationCall.cell",
                    "StudyBlock.cells",
                    "MicrogridBlock.cells",
                    "ComponentLine.cell" -> cells();
            case "SimulationCall.drive", "PlayLine.name" ->
                List.of(DeclarationKind.LOAD, DeclarationKind.DATA).forEach(this::declarations);
            case "ComponentLine.load" -> declarations(DeclarationKind.LOAD);
            case "EstimatorCall.kind" ->
                Catalog.all(ExtensionPoint.ESTIMATORS)
                        .forEach(kind -> proposals.offer(
                                kind.id(),
                                block.hasCells() ? "" : "(",
                                Kind.FUNCTION,
                                "kind of estimator",
                                kind.help()));
            case "NamedEstimator.name" -> declarations(DeclarationKind.ESTIMATOR);
            case "StudyBlock.logs" -> declarations(DeclarationKind.DATA);
            case "Definition.target" -> {
                if (!cursor.back(1).is(Keyword.STATE)) {
                    model.definitions();
                }
            }
            case "Member.name" -> model.members();
            case "Argument.name" -> model.argumentNames();
            case "Branch.target" -> model.elements();
            case "Name.name" -> values();
            case "FitCall.over" -> model.signals(signal -> signal != BuiltInSignal.LOSSES);
            case "TableLiteral.interpolation" ->
                List.of("cubic", "linear")
                        .forEach(word -> proposals.offer(
                                word,
                                " ",
                                Kind.VALUE,
                                "",
                                HelpTexts.keyword(word).orElse("")));
            case "OptionLine.name" ->
                block.options().stream()
                        .filter(option -> !cursor.labels().contains(option.name()))
                        .forEach(option -> proposals.offer(
                                option.name(),
                                " = ",
                                Kind.OPTION,
                                HelpTexts.brief(option),
                                String.join(" ", HelpTexts.help(option))));
            default -> {
                // A new name, a number or a slot that only holds others: nothing can be proposed.
            }
        }
    }

    private boolean inModel() {
        return cursor.declaration(0).is("cell", "part", "function", "const");
    }

    private void cells() {
        declarations(DeclarationKind.CELL);
        Catalog.all(ExtensionPoint.MODELS)
                .forEach(model -> proposals.offer(model.id(), Kind.DECLARATION, "library", model.help()));
    }

    private void declarations(DeclarationKind kind) {
        for (Declared declared : analysis.file().visible(kind)) {
            Token keyword = cursor.declaration(0);
            if (!(keyword.is(kind.keyword()) && cursor.declaration(1).text().equals(declared.name()))) {
                proposals.offer(
                        declared.name(),
                        Kind.DECLARATION,
                        kind.keyword(),
                        HelpTexts.comment(declared.file().source(), declared.nameLocation()));
            }
        }
    }

    private void values() {
        if (cursor.head().is(Role.STEP) && cursor.back(1).is("until", "or")) {
            LoadValues.CUT_OFF_QUANTITIES.forEach(
                    word -> proposals.offer(word.heading(), " ", Kind.VARIABLE, "", word.help()));
        }
        if (inModel()) {
            model.values();
        } else {
            option().filter(option -> option.type() == Option.Type.WORD).ifPresentOrElse(this::words, model::constants);
        }
    }

    private void words(Option option) {
        option.choices().stream()
                .filter(choice -> !cursor.hasValue(choice))
                .forEach(choice -> proposals.offer(
                        Names.whyInvalid(choice).isEmpty() || Keyword.hasRole(choice, Role.RESERVED)
                                ? choice
                                : '"' + choice + '"',
                        Kind.VALUE,
                        "",
                        option.help()));
        if (option.choices().isEmpty()) {
            String name = block.cellName();
            Optional<Declared> cell = analysis.targets().values().stream()
                    .flatMap(target ->
                            target instanceof NameTarget.OfDeclaration of ? Stream.of(of.declared()) : Stream.empty())
                    .filter(declared -> declared.kind() == DeclarationKind.CELL
                            && declared.name().equals(name))
                    .findFirst();
            model.lines(cell).stream()
                    .filter(line -> !line.isState() && !cursor.hasValue(line.name()))
                    .forEach(line -> model.offer(line, ""));
            if (option.name().equals(SettingLowering.TRACK) && !cursor.hasValue(SettingLowering.HEALTH)) {
                proposals.offer(SettingLowering.HEALTH, Kind.VARIABLE, "built in", "The capacity and the resistances.");
            }
            if (option.name().equals(SettingLowering.TRACK) && !cursor.hasValue(SettingLowering.CURRENT_OFFSET)) {
                proposals.offer(
                        SettingLowering.CURRENT_OFFSET, Kind.VARIABLE, "built in", "The offset of the current sensor.");
            }
        }
    }

    /** For an option, only units of its dimension. For a parameter, all units, with those that its name suggests first. */
    private void units() {
        if (cursor.head().is(Role.STEP)) {
            stepUnits();
            return;
        }
        Optional<Unit> ofOption = option().filter(Option::isNumeric).map(Option::unit);
        String name = cursor.head().text();
        Optional<Unit> likely = ofOption.or(() -> Unit.named(
                name.equals("capacity")
                        ? "Ah"
                        : name.equals("ocv")
                                ? "V"
                                : name.startsWith("R")
                                        ? "mOhm"
                                        : name.startsWith("C")
                                                ? "F"
                                                : name.startsWith("tau") ? "s" : name.matches("L\\d*") ? "nH" : ""));
        Predicate<Unit> isLikely =
                unit -> likely.filter(usual -> usual.dimension().equals(unit.dimension()))
                        .isPresent();
        Stream.concat(likely.stream(), Unit.symbols().stream().map(Unit::of))
                .filter(unit -> !unit.symbol().isEmpty() && (inModel() || isLikely.test(unit)))
                .filter(unit -> option().filter(option -> option.type() == Option.Type.INTEGER)
                        .isEmpty())
                .sorted(Comparator.comparing(unit -> !isLikely.test(unit)))
                .forEach(unit -> proposals.offer(
                        unit.symbol(), Kind.UNIT, HelpTexts.quantity(unit.dimension()), HelpTexts.size(unit)));
    }

    private void stepUnits() {
        Token verb = cursor.head();
        String watched =
                cursor.back(2).is("<", ">", "<=", ">=") ? cursor.back(3).text() : "";
        String symbols;
        if (cursor.back(2).is("for")) {
            symbols = "s min h ms day";
        } else if (watched.equals("current") || watched.isEmpty() && verb.is("hold") && cursor.follows("until")) {
            symbols = "A mA C";
        } else if (cursor.follows("until")) {
            symbols = watched.equals("soc") ? "%" : watched.isEmpty() ? "V %" : "V mV";
        } else {
            symbols = verb.is("hold") ? "V" : verb.is("repeat") ? "" : "A mA C W mW kW";
        }
        for (Unit unit : Stream.of(symbols.split(" "))
                .filter(symbol -> !symbol.isEmpty())
                .map(Unit::of)
                .toList()) {
            boolean rate = unit.symbol().equals("C");
            proposals.offer(
                    unit.symbol(),
                    Kind.UNIT,
                    rate ? "C-rate" : HelpTexts.quantity(unit.dimension()),
                    rate ? LoadValues.C_RATE.help() : HelpTexts.size(unit));
        }
    }

    private Optional<Option> option() {
        return block.options().stream()
                .filter(option -> option.name().equals(cursor.head().text()))
                .findFirst();
    }
}
