package org.cellwright.language.ide.internal.navigation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.Location;
import org.cellwright.language.ide.internal.services.OutlineItem;
import org.cellwright.language.ide.internal.services.OutlineItem.Kind;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.text.Tokens;
import org.cellwright.language.internal.xtext.syntax.CellBlock;
import org.cellwright.language.internal.xtext.syntax.CircuitLine;
import org.cellwright.language.internal.xtext.syntax.ComponentLine;
import org.cellwright.language.internal.xtext.syntax.ConstBlock;
import org.cellwright.language.internal.xtext.syntax.DataBlock;
import org.cellwright.language.internal.xtext.syntax.Definition;
import org.cellwright.language.internal.xtext.syntax.EstimatorBlock;
import org.cellwright.language.internal.xtext.syntax.EstimatorCall;
import org.cellwright.language.internal.xtext.syntax.ForBlock;
import org.cellwright.language.internal.xtext.syntax.FunctionBlock;
import org.cellwright.language.internal.xtext.syntax.ImportLine;
import org.cellwright.language.internal.xtext.syntax.LoadBlock;
import org.cellwright.language.internal.xtext.syntax.MicrogridBlock;
import org.cellwright.language.internal.xtext.syntax.NamedEstimator;
import org.cellwright.language.internal.xtext.syntax.OptionLine;
import org.cellwright.language.internal.xtext.syntax.PartBlock;
import org.cellwright.language.internal.xtext.syntax.RobustnessLine;
import org.cellwright.language.internal.xtext.syntax.ScenarioBlock;
import org.cellwright.language.internal.xtext.syntax.StepLine;
import org.cellwright.language.internal.xtext.syntax.StudyBlock;
import org.cellwright.language.internal.xtext.syntax.SyntaxPackage;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.eclipse.emf.ecore.EObject;

/** Lists a file's declarations and their lines. */
public record Outliner(Source source) {
    public List<OutlineItem> items() {
        return children(source.tree());
    }

    private List<OutlineItem> children(EObject parent) {
        return parent.eContents().stream()
                .flatMap(child -> item(child).map(Stream::of).orElseGet(() -> children(child).stream()))
                .sorted(Comparator.comparingInt(item -> item.whole().offset()))
                .toList();
    }

    private Optional<OutlineItem> item(EObject syntax) {
        return Optional.ofNullable(
                switch (syntax) {
                    case ImportLine line -> imported(line);
                    case CellBlock cell ->
                        block(
                                cell.getName(),
                                cell.getBase() == null
                                        ? ""
                                        : "extends " + cell.getBase().getText(),
                                Kind.CELL);
                    case EstimatorBlock estimator ->
                        block(estimator.getName(), call(estimator.getCall()), Kind.ESTIMATOR);
                    case DataBlock data ->
                        block(
                                data.getName(),
                                HelpTexts.excerpt(
                                        source, data.getPath() == null ? data.getSimulation() : data.getPath()),
                                Kind.DATA);
                    case StudyBlock study -> block(study.getName(), "", Kind.STUDY);
                    case ScenarioBlock scenario -> block(scenario.getName(), "", Kind.SCENARIO);
                    case LoadBlock load -> block(load.getName(), "", Kind.LOAD);
                    case MicrogridBlock microgrid -> block(microgrid.getName(), "", Kind.MICROGRID);
                    case StepLine step -> headed(step, Kind.STEP);
                    case ComponentLine part -> headed(part, Kind.PART);
                    case RobustnessLine line -> leaf("robustness", "", Kind.SCENARIO, line, line);
                    case Word cell
                    when cell.eContainingFeature().getName().equals("cells") ->
                        leaf(cell.getText(), "", Kind.CELL, cell, cell);
                    case EstimatorCall inline
                    when !(inline.eContainer() instanceof EstimatorBlock) ->
                        new OutlineItem(
                                call(inline),
                                "",
                                Kind.ESTIMATOR,
                                source.locate(inline),
                                source.locate(inline.getKind()),
                                children(inline));
                    case NamedEstimator named -> block(named.getName(), "", Kind.ESTIMATOR);
                    case Word log
                    when log.eContainingFeature() == SyntaxPackage.Literals.STUDY_BLOCK__LOGS ->
                        leaf(log.getText(), "", Kind.DATA, log, log);
                    case OptionLine line ->
                        leaf(
                                line.getName().getText(),
                                line.getValues().stream()
                                        .limit(8)
                                        .map(value -> HelpTexts.excerpt(source, value))
                                        .collect(Collectors.joining(", ")),
                                Kind.OPTION,
                                line,
                                line.getName());
                    default -> modelItem(syntax);
                });
    }

    /** The lines of cells and parts, and the declarations that they use; null for anything else. */
    private OutlineItem modelItem(EObject syntax) {
        return switch (syntax) {
            case CircuitLine line ->
                leaf("circuit", HelpTexts.excerpt(source, line.getWiring()), Kind.CIRCUIT, line, line);
            case Definition line ->
                leaf(
                        HelpTexts.excerpt(source, line.getTarget()) + (line.isRate() ? "'" : ""),
                        HelpTexts.excerpt(source, line.getValue()),
                        line.isState() || line.isRate() ? Kind.STATE : Kind.PARAMETER,
                        line,
                        line.getTarget());
            case ForBlock loop -> headed(loop, Kind.STEP);
            case ConstBlock constant ->
                block(constant.getName(), HelpTexts.excerpt(source, constant.getValue()), Kind.PARAMETER);
            case FunctionBlock function ->
                block(function.getName(), HelpTexts.excerpt(source, function.getSignature()), Kind.FUNCTION);
            case PartBlock part ->
                block(
                        part.getName(),
                        part.getSignature() == null ? "" : HelpTexts.excerpt(source, part.getSignature()),
                        Kind.PART);
            default -> null;
        };
    }

    private OutlineItem imported(ImportLine line) {
        String path = Tokens.unquote(line.getPath().getQuoted());
        return leaf(path.isBlank() ? "import" : path, "", Kind.IMPORT, line, line.getPath());
    }

    /** Something that its first word names, with what stands between that and its braces. */
    private OutlineItem headed(EObject syntax, Kind kind) {
        Location whole = source.locate(syntax);
        String[] words =
                HelpTexts.excerpt(source, syntax).replaceFirst(" ?\\{.*", "").split("\\b ?", 2);
        Location name = source.lines().locate(whole.file(), whole.offset(), words[0].length());
        return new OutlineItem(words[0], words.length > 1 ? words[1] : "", kind, whole, name, children(syntax));
    }

    private static String call(EstimatorCall call) {
        return call.getKind().getText() + "(" + call.getCell().getText() + ")";
    }

    private OutlineItem block(Word name, String detail, Kind kind) {
        return new OutlineItem(
                name.getText(),
                detail,
                kind,
                source.locate(name.eContainer()),
                source.locate(name),
                children(name.eContainer()));
    }

    private OutlineItem leaf(String label, String detail, Kind kind, EObject whole, EObject name) {
        return new OutlineItem(label, detail, kind, source.locate(whole), source.locate(name), List.of());
    }
}
