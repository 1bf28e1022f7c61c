package org.cellwright.ui.internal.signals;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cellwright.report.internal.signals.RunSignal;
import org.cellwright.report.internal.signals.RunSignals;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;

/** The signals of a run under their groups, each with a check box. What is checked stays checked from run to run. */
final class SignalPicker {
    private final Tree tree;
    private final Set<String> picked =
            new HashSet<>(Set.of("soc", "reference_soc", "innovation_V", "residual_V", "current_A"));
    private List<List<String>> listed = List.of();

    SignalPicker(Composite parent, Runnable changed) {
        tree = new Tree(parent, SWT.CHECK | SWT.SINGLE | SWT.V_SCROLL | SWT.H_SCROLL);
        tree.setFont(Widgets.font(0.9, SWT.NORMAL));
        tree.addListener(SWT.Selection, event -> {
            if (event.detail == SWT.CHECK) {
                TreeItem item = (TreeItem) event.item;
                for (TreeItem signal : item.getParentItem() == null ? item.getItems() : new TreeItem[] {item}) {
                    picked.remove(signal.getData());
                    if (item.getChecked()) {
                        picked.add((String) signal.getData());
                    }
                }
                showChecks();
                changed.run();
            }
        });
    }

    Set<String> picked() {
        return Set.copyOf(picked);
    }

    void show(RunSignals run) {
        List<List<String>> signals = run.all().stream()
                .map(signal -> List.of(signal.group(), signal.name(), signal.column()))
                .toList();
        if (signals.equals(listed)) {
            return;
        }
        listed = signals;
        tree.removeAll();
        Map<String, TreeItem> groups = new HashMap<>();
        for (RunSignal signal : run.all()) {
            TreeItem group = groups.computeIfAbsent(signal.group(), name -> new TreeItem(tree, SWT.NONE));
            group.setText(signal.group());
            group.setFont(Widgets.font(0.9, SWT.BOLD));
            TreeItem item = new TreeItem(group, SWT.NONE);
            item.setText(signal.name());
            item.setData(signal.column());
        }
        groups.values().forEach(group -> group.setExpanded(true));
        showChecks();
    }

    private void showChecks() {
        for (TreeItem group : tree.getItems()) {
            Stream.of(group.getItems()).forEach(item -> item.setChecked(picked.contains(item.getData())));
            long checked =
                    Stream.of(group.getItems()).filter(TreeItem::getChecked).count();
            group.setChecked(checked > 0);
            group.setGrayed(checked > 0 && checked < group.getItemCount());
        }
    }
}
