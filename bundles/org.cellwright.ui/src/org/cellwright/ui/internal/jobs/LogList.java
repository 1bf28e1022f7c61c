package org.cellwright.ui.internal.jobs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.api.InvalidRequestException;
import org.cellwright.api.JobOption;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.LogInput;
import org.cellwright.core.InputException;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;
import org.cellwright.ui.internal.data.RecentLogs;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.OptionForm;
import org.cellwright.ui.internal.parts.Task;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** The field of an option that takes several logs, each with an optional initial SOC and temperature. */
final class LogList {
    private final List<LogInput> logs = new ArrayList<>();
    private final org.eclipse.swt.widgets.List list;
    private final OptionForm conditions = new OptionForm(this::applyConditions);
    private final Runnable changed;
    private List<String> blocks = List.of();
    private Optional<String> problem = Optional.empty();

    /** Takes two rows of a grid with three columns. */
    LogList(Composite grid, JobOption<?> option, List<LogInput> initial, Runnable changed) {
        this.changed = changed;
        GridDataFactory.swtDefaults()
                .align(SWT.BEGINNING, SWT.BEGINNING)
                .span(1, 2)
                .applyTo(Widgets.label(grid, OptionForm.label(option.name())));
        list = new org.eclipse.swt.widgets.List(grid, SWT.BORDER | SWT.MULTI | SWT.V_SCROLL);
        list.setToolTipText(Widgets.escapeMnemonics(JobFields.help(option)));
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(300, option.has(Trait.POSITIONAL) ? 96 : 48)
                .applyTo(list);
        FileChoice.acceptDrops(list, this::addFiles);
        list.addListener(SWT.Selection, event -> showConditions());

        Composite buttons = new Composite(grid, SWT.NONE);
        GridLayoutFactory.fillDefaults().applyTo(buttons);
        GridDataFactory.fillDefaults().span(1, 2).applyTo(buttons);
        MenuManager menu = new MenuManager();
        menu.setRemoveAllWhenShown(true);
        menu.addMenuListener(this::fill);
        list.setMenu(menu.createContextMenu(list));
        Widgets.button(buttons, "Add...", () -> {
            if (blocks.isEmpty() && RecentLogs.all().isEmpty()) {
                askForFiles();
            } else {
                list.getMenu().setVisible(true);
            }
        });
        Widgets.button(buttons, "Remove", () -> {
            IntStream.of(list.getSelectionIndices())
                    .boxed()
                    .sorted(Comparator.reverseOrder())
                    .forEach(index -> logs.remove((int) index));
            add(List.of());
        });

        Composite row = new Composite(grid, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(4).applyTo(Widgets.fillWidth(row));
        for (Option condition : BlockOptions.DATA) {
            Control field = conditions.add(
                    row,
                    condition,
                    condition == BlockOptions.REFERENCE_SOC ? "Starts at" : OptionForm.label(condition.name()));
            field.setToolTipText(
                    field.getToolTipText() + "\nApplies to the selected logs, or to all if none is selected.");
        }
        logs.addAll(initial);
        showLogs();
    }

    Control control() {
        return list;
    }

    /** The data blocks that can be added. */
    void setBlocks(List<String> names) {
        blocks = names;
    }

    /** With the conditions in a field that the user has not left yet. */
    List<LogInput> logs() {
        conditions.commit();
        return List.copyOf(logs);
    }

    /** What is wrong with the conditions that were typed. */
    Optional<String> problem() {
        return problem;
    }

    private void fill(IMenuManager menu) {
        menu.add(Widgets.action("Files...", this::askForFiles));
        blocks.forEach(name -> menu.add(Widgets.action("data " + name, () -> add(List.of(LogInput.ofBlock(name))))));
        // An action takes what follows the last @ for its shortcut.
        RecentLogs.all()
                .forEach(file -> menu.add(Widgets.action(
                        Widgets.escapeMnemonics(file.getFileName().toString()) + "\t", () -> addFiles(List.of(file)))));
    }

    private void askForFiles() {
        addFiles(FileChoice.toOpen(list.getShell(), "Add Logs", true));
    }

    private void addFiles(List<Path> files) {
        add(files.stream().map(LogInput::of).toList());
    }

    private void add(List<LogInput> added) {
        added.stream()
                .filter(log -> logs.stream()
                        .noneMatch(old ->
                                old.file().equals(log.file()) && old.block().equals(log.block())))
                .forEach(logs::add);
        showLogs();
        changed.run();
    }

    private void showLogs() {
        list.setItems(logs.stream().map(LogList::describe).toArray(String[]::new));
        showConditions();
    }

    private static String describe(LogInput log) {
        return log.file()
                        .map(file -> String.valueOf(file.getFileName()))
                        .orElseGet(() -> "data " + log.block().orElseThrow())
                + conditionsOf(log).values().stream().map(text -> ", " + text).collect(Collectors.joining())
                + log.file().map(file -> "  (" + file.getParent() + ")").orElse("");
    }

    private static Map<String, String> conditionsOf(LogInput log) {
        Map<String, String> texts = new LinkedHashMap<>();
        log.soc()
                .ifPresent(soc -> texts.put(
                        BlockOptions.REFERENCE_SOC.name(), Unit.of("%").format(soc, 6)));
        log.temperature()
                .ifPresent(kelvin -> texts.put("temperature", Unit.of("degC").format(kelvin, 6)));
        return texts;
    }

    private void showConditions() {
        problem = Optional.empty();
        conditions.setValues(
                list.getSelectionCount() == 0 ? Map.of() : conditionsOf(logs.get(list.getSelectionIndices()[0])));
    }

    private void applyConditions() {
        try {
            Settings typed = OptionForm.settings(BlockOptions.DATA, conditions.values());
            for (int index : list.getSelectionCount() == 0
                    ? IntStream.range(0, logs.size()).toArray()
                    : list.getSelectionIndices()) {
                logs.set(index, withConditions(logs.get(index), typed));
                list.setItem(index, describe(logs.get(index)));
            }
            problem = Optional.empty();
        } catch (InputException | InvalidRequestException e) {
            problem = Optional.of(Task.explain(e).problems().getFirst().message());
        }
        changed.run();
    }

    private static LogInput withConditions(LogInput old, Settings typed) {
        LogInput log = old.file()
                .map(LogInput::of)
                .orElseGet(() -> LogInput.ofBlock(old.block().orElseThrow()));
        for (double soc : typed.numbers(BlockOptions.REFERENCE_SOC.name())) {
            log = log.withSoc(soc);
        }
        for (double kelvin : typed.numbers("temperature")) {
            log = log.withTemperature(kelvin);
        }
        return log;
    }
}
