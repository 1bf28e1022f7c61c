package org.cellwright.language.internal.lowering.blocks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.core.Unit;
import org.cellwright.data.LogFiles;
import org.cellwright.extensions.Option;
import org.cellwright.language.internal.lowering.cells.LoweredCell;
import org.cellwright.language.internal.lowering.formulas.FormulaScope;
import org.cellwright.language.internal.lowering.formulas.TypedFormula;
import org.cellwright.language.internal.lowering.formulas.Variables;
import org.cellwright.language.internal.lowering.scope.FileScope;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.lowering.scope.Names;
import org.cellwright.language.internal.text.Limits;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.text.Tokens;
import org.cellwright.language.internal.xtext.syntax.Expression;
import org.cellwright.language.internal.xtext.syntax.Name;
import org.cellwright.language.internal.xtext.syntax.OptionLine;
import org.cellwright.language.internal.xtext.syntax.OptionList;
import org.cellwright.language.internal.xtext.syntax.Quantity;
import org.cellwright.language.internal.xtext.syntax.Text;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.LoadOptions;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Parameter;
import org.cellwright.model.Parts;
import org.cellwright.model.Setting;

/** Checks a block's options against their declarations, and lowers them. */
public final class SettingLowering {
    /** The option of an estimator that names what it estimates beside the SOC. */
    public static final String TRACK = "track";

    /** Can be tracked, although it is not a parameter of the cell. */
    public static final String CURRENT_OFFSET = "current_offset";

    /** Stands for the capacity and all resistances. */
    public static final String HEALTH = "health";

    private final FileScope file;
    private final Source source;
    private final LoweringReport report;
    private final List<Option> declared;
    private final String owner;
    private Optional<LoweredCell> cell = Optional.empty();
    private boolean sweeps;

    /** @param owner whose options these are, for messages */
    SettingLowering(FileScope file, LoweringReport report, List<Option> declared, String owner) {
        this.file = file;
        this.source = file.source();
        this.report = report;
        this.declared = declared;
        this.owner = owner;
    }

    /** Lets words name the parameters of a cell. */
    SettingLowering forCell(Optional<LoweredCell> named) {
        cell = named;
        return this;
    }

    /** Whether an option that takes one value may be given several, for the caller to take in turn. */
    SettingLowering sweeping(boolean allowed) {
        sweeps = allowed;
        return this;
    }

    public static List<Option> dataOptions() {
        return Stream.concat(BlockOptions.DATA.stream(), LogFiles.options().stream())
                .toList();
    }

    /** The options of a play step. For a file, they include the options for reading it. */
    public static List<Option> playOptions(boolean ofFile) {
        return Stream.concat(
                        Stream.of(LoadOptions.SCALE),
                        ofFile
                                ? Stream.concat(Stream.of(LoadOptions.POWER_COLUMN), LogFiles.options().stream())
                                : Stream.empty())
                .toList();
    }

    /** @param list null where the braces are left out */
    List<Setting> lower(OptionList list) {
        return lower(list == null ? List.of() : list.getLines());
    }

    List<Setting> lower(List<OptionLine> lines) {
        Map<String, Setting> settings = new LinkedHashMap<>();
        for (OptionLine line : lines) {
            report.attempt(() -> add(line, settings));
        }
        return List.copyOf(settings.values());
    }

    private void add(OptionLine line, Map<String, Setting> settings) {
        String name = line.getName().getText();
        Location at = source.locate(line.getName());
        List<String> names = declared.stream().map(Option::name).toList();
        if (!names.contains(name)) {
            throw new LoweringException(
                    at,
                    "unknown option '" + name + "' for " + owner,
                    names.isEmpty() ? "It has no options." : Spelling.advice(name, names));
        }
        Option option = declared.get(names.indexOf(name));
        report.link(at, new NameTarget.OfOption(option));
        Setting setting = ModelFactory.eINSTANCE.createSetting();
        setting.setName(name);
        setting.setOrigin(source.locate(line));
        Setting earlier = settings.putIfAbsent(name, setting);
        if (earlier != null) {
            throw new LoweringException(
                    at, name + " is already set on line " + earlier.getOrigin().line(), "Remove one of the two.");
        }
        if (line.getValues().size() > 1 && !option.many() && !sweeps) {
            throw new LoweringException(
                    source.locate(line.getValues().get(1)),
                    name + " takes one value only",
                    cell.isPresent()
                            ? "To try several, list them in a study: estimators " + owner + "(MyCell) { ... }"
                            : "");
        }
        for (Expression value : line.getValues()) {
            if (option.isNumeric()) {
                setting.getNumbers().add(number(option, value));
            } else {
                setting.getWords().add(word(option, value));
            }
            List<?> values = option.isNumeric() ? setting.getNumbers() : setting.getWords();
            if ((!option.many() || isTrack(option)) && values.indexOf(values.getLast()) < values.size() - 1) {
                throw new LoweringException(
                        source.locate(value), name + " already has this value", "Remove one of the two.");
            }
            if (!option.many() && values.size() > Limits.ESTIMATORS) {
                throw new LoweringException(at, "at most " + Limits.ESTIMATORS + " values can be tried", "List fewer.");
            }
        }
    }

    private boolean isTrack(Option option) {
        return option.name().equals(TRACK)
                && option.type() == Option.Type.WORD
                && option.choices().isEmpty();
    }

    private void requireTrackable(String word, LoweredCell named, Location at) {
        List<String> known = Stream.concat(
                        named.cell().getParameters().stream().map(Parameter::getName),
                        Stream.of(HEALTH, CURRENT_OFFSET))
                .toList();
        if (named.isValid() && !known.contains(word)) {
            throw new LoweringException(
                    at,
                    "'" + word + "' is not a parameter of " + named.cell().getName() + ", and cannot be tracked",
                    named.cell().getStates().stream()
                                    .anyMatch(state -> state.getName().equals(word))
                            ? "It is a state, which is estimated anyway."
                            : Spelling.advice(word, known));
        }
    }

    private double number(Option option, Expression expression) {
        TypedFormula value = FormulaScope.of(file, Variables.NONE, report).lower(expression);
        Unit unit = option.unit();
        if (!value.fitsUnit(unit.dimension())) {
            String wanted = unit.symbol().isEmpty() ? "a pure number" : "in a unit such as " + unit.symbol();
            String remedy = value.dimension().equals(Dimension.NONE)
                            && value.constant().isPresent()
                    ? "Add the unit, such as "
                            + Decimals.significant(value.constant().getAsDouble(), 12) + " " + unit.symbol() + "."
                    : "";
            throw new LoweringException(
                    value.at(),
                    option.name() + " must be " + wanted + ", but this is " + TypedFormula.describe(value.dimension()),
                    remedy);
        }
        double number = value.requireConstant("an option");
        option.objection(number).ifPresent(objection -> {
            boolean lacksPercent = unit.symbol().equals("%")
                    && expression instanceof Quantity plain
                    && plain.getUnit() == null
                    && option.objection(number / 100).isEmpty();
            throw new LoweringException(
                    value.at(),
                    objection,
                    lacksPercent ? "Did you mean '" + Decimals.significant(number, 12) + " %'?" : "");
        });
        return number;
    }

    private String word(Option option, Expression expression) {
        Location at = source.locate(expression);
        String word =
                switch (expression) {
                    case Name name
                    when Names.dotted(name).isPresent() -> Names.dotted(name).get();
                    case Text text -> Tokens.unquote(text.getQuoted());
                    case Quantity plain
                    when plain.getUnit() == null
                            && (option.type() == Option.Type.TEXT
                                    || !option.choices().isEmpty()) -> plain.getNumber();
                    default ->
                        throw new LoweringException(
                                at,
                                option.name() + " takes "
                                        + (option.type() == Option.Type.TEXT ? "a text in double quotes" : "a word"),
                                option.choices().isEmpty()
                                        ? ""
                                        : "Choose from: " + String.join(", ", option.choices()) + ".");
                };
        option.objection(word).ifPresent(objection -> {
            throw new LoweringException(
                    at,
                    objection,
                    Spelling.closest(word, option.choices())
                            .map(meant ->
                                    "Did you mean '" + (expression instanceof Text ? '"' + meant + '"' : meant) + "'?")
                            .orElse(""));
        });
        if (expression instanceof Name name && option.choices().isEmpty()) {
            String path = "";
            for (Word segment : Parts.of(name, Word.class)) {
                String known = path + segment.getText();
                cell.flatMap(named -> named.target(known))
                        .ifPresent(target -> report.link(source.locate(segment), target));
                path = known + ".";
            }
        }
        if (isTrack(option)) {
            cell.ifPresent(named -> requireTrackable(word, named, at));
        }
        return word;
    }
}
