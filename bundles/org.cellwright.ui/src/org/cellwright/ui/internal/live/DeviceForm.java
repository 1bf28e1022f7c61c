package org.cellwright.ui.internal.live;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.api.JobOption;
import org.cellwright.api.LiveRequest;
import org.cellwright.api.Request;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import org.cellwright.live.internal.emulation.DemoDevice;
import org.cellwright.live.internal.port.Protocols;
import org.cellwright.ui.internal.jobs.JobFields;
import org.cellwright.ui.internal.parts.OptionForm;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.dialogs.DialogSettings;
import org.eclipse.jface.dialogs.IDialogSettings;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.PlatformUI;
import org.osgi.framework.FrameworkUtil;

/** The port, the protocol and their settings, which can be collapsed. All but the initial SOC is remembered between starts. */
final class DeviceForm {
    private static final int MAX_SETTINGS_HEIGHT = 400;
    private static final String ALL_PROTOCOLS = "settings";

    private static final List<JobOption<?>> SETTINGS = JobFields.settings(Request.of("live")).stream()
            .filter(option -> option != LiveRequest.PORT && option != LiveRequest.PROTOCOL)
            .toList();

    private final IDialogSettings stored = PlatformUI.getDialogSettingsProvider(FrameworkUtil.getBundle(getClass()))
            .getDialogSettings();
    private final PortChooser port;
    private final Combo protocol;
    private final Link toggle;
    private final ScrolledComposite scroller;
    private Composite fields;
    private JobFields common;
    private OptionForm protocolOptions;
    private Contribution shown;
    private boolean expanded;

    DeviceForm(Composite page) {
        Composite row = Widgets.bar(page, 4);
        Widgets.label(row, "Port");
        port = new PortChooser(row, Objects.requireNonNullElse(stored.get("port"), DemoDevice.NAME));
        protocol = new Combo(row, SWT.READ_ONLY);
        List<String> ids = Catalog.ids(ExtensionPoint.PROTOCOLS);
        protocol.setItems(ids.toArray(String[]::new));
        String last = Objects.requireNonNullElse(stored.get("protocol"), Protocols.DEFAULT);
        protocol.setText(ids.contains(last) ? last : Protocols.DEFAULT);
        protocol.addListener(SWT.Selection, event -> changeProtocol());
        toggle = new Link(row, SWT.NONE);
        toggle.addListener(SWT.Selection, event -> setExpanded(!expanded));
        scroller = new ScrolledComposite(page, SWT.V_SCROLL);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(scroller);
        Map<String, String> values = recall(
                ALL_PROTOCOLS, SETTINGS.stream().map(JobOption::declaration).toList());
        // Release 0.1.0 stored this field under another name.
        Optional.ofNullable(stored.getSection(ALL_PROTOCOLS).get("estimators"))
                .ifPresent(names -> values.put(LiveRequest.ESTIMATOR.name(), names));
        createFields(values);
    }

    private void changeProtocol() {
        remember("protocol " + shown.id(), protocolOptions.values());
        Map<String, String> values = common.values();
        fields.dispose();
        createFields(values);
    }

    private void createFields(Map<String, String> values) {
        shown = Protocols.named(protocol.getText());
        protocol.setToolTipText(Widgets.escapeMnemonics(shown.help()));
        fields = Widgets.bar(scroller, 4);
        common = new JobFields(() -> {});
        SETTINGS.forEach(option -> common.add(fields, option));
        common.setValues(values);
        protocolOptions = new OptionForm(() -> {});
        shown.options().forEach(option -> protocolOptions.add(fields, option));
        protocolOptions.setValues(recall("protocol " + shown.id(), shown.options()));
        scroller.setContent(fields);
        setExpanded(expanded);
    }

    private void setExpanded(boolean open) {
        expanded = open;
        toggle.setText(open ? "<a>Collapse</a>" : "<a>Settings</a>");
        toggle.requestLayout();
        int height = fields.computeSize(SWT.DEFAULT, SWT.DEFAULT).y;
        scroller.setMinHeight(height);
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(40, Math.min(height, MAX_SETTINGS_HEIGHT))
                .applyTo(scroller);
        Widgets.setShown(scroller, open);
    }

    /** What is entered, which is remembered from now on. */
    LiveSetup take() {
        LiveSetup setup = new LiveSetup(port.port(), shown.id(), common.values(), protocolOptions.values());
        stored.put("port", setup.port());
        stored.put("protocol", setup.protocol());
        remember(ALL_PROTOCOLS, withoutInitialSoc());
        remember("protocol " + shown.id(), setup.protocolValues());
        return setup;
    }

    /** Clears the initial SOC after use, so that the next connection resumes from the last estimate. */
    void forgetInitialSoc() {
        common.setValues(withoutInitialSoc());
    }

    private Map<String, String> withoutInitialSoc() {
        Map<String, String> values = new HashMap<>(common.values());
        values.remove(LiveRequest.INITIAL_SOC.name());
        return values;
    }

    /** While a device is connected, its settings can be read but not changed. */
    void lock(boolean locked) {
        Stream.concat(Stream.<Control>of(port.combo, protocol), Stream.of(fields.getChildren()))
                .forEach(control -> control.setEnabled(!locked));
    }

    void collapse() {
        setExpanded(false);
    }

    private void remember(String section, Map<String, String> values) {
        IDialogSettings kept = stored.addNewSection(section);
        values.forEach(kept::put);
    }

    private Map<String, String> recall(String section, List<Option> options) {
        IDialogSettings kept = DialogSettings.getOrCreateSection(stored, section);
        Map<String, String> values = new HashMap<>();
        for (Option option : options) {
            // A list would show its default as "automatic", as if the sign of the current were detected.
            String otherwise = option.choices().isEmpty() ? "" : option.defaultValue();
            String text = Objects.requireNonNullElse(kept.get(option.name()), otherwise);
            if (!text.isEmpty()) {
                values.put(option.name(), text);
            }
        }
        return values;
    }
}
