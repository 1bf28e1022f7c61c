package org.cellwright.ui.internal.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.cellwright.data.LogFiles;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.DataSource;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Setting;
import org.cellwright.ui.internal.parts.OptionForm;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;

/**
 * The import options that the user has set for each file in the Data view. A correction holds wherever its file is used,
 * and overrules a data block until it has been kept in one. Any thread may read corrections.
 */
public final class Corrections {
    private record Correction(Map<String, String> values, boolean kept) {}

    private static final Map<Path, Correction> BY_FILE = new ConcurrentHashMap<>();
    private static final List<Runnable> LISTENERS = new ArrayList<>();

    private Corrections() {}

    /** Calls back on the UI thread, for as long as a control lives. */
    public static void onChange(Control owner, Runnable changed) {
        LISTENERS.add(changed);
        owner.addListener(SWT.Dispose, event -> LISTENERS.remove(changed));
    }

    /** The values of {@link LogFiles#options}, as the user typed them. */
    static Map<String, String> of(Path file) {
        return find(file).map(Correction::values).orElse(Map.of());
    }

    static boolean isPending(Path file) {
        return find(file).filter(correction -> !correction.kept()).isPresent();
    }

    static void set(Path file, Map<String, String> values) {
        BY_FILE.put(key(file), new Correction(Map.copyOf(values), false));
        List.copyOf(LISTENERS).forEach(Runnable::run);
    }

    /** Records that a data block now has these values, so that the block applies again. */
    static void setKept(Path file, Map<String, String> values) {
        BY_FILE.put(key(file), new Correction(Map.copyOf(values), true));
    }

    /** Puts a pending correction in place of what a block of a freshly loaded graph says about reading its file. */
    public static void applyTo(DataSource block, Consumer<String> notices) {
        if (block.getCell() != null) {
            Optional.ofNullable(block.getCurrentFrom()).ifPresent(measured -> applyTo(measured, notices));
            return;
        }
        Path file = Path.of(block.getPath());
        if (!isPending(file)) {
            return;
        }
        Map<String, String> values = of(file);
        Settings corrected = OptionForm.settings(LogFiles.options(), values);
        if (corrected.equals(BlockOptions.settings(LogFiles.options(), block.getSettings()))) {
            return;
        }
        block.getSettings()
                .removeIf(setting -> DataBlock.importOption(setting.getName()).isPresent());
        for (String name : values.keySet()) {
            Setting setting = ModelFactory.eINSTANCE.createSetting();
            setting.setName(name);
            setting.getNumbers().addAll(corrected.numbers(name));
            setting.getWords().addAll(corrected.words(name));
            block.getSettings().add(setting);
        }
        notices.accept(block.getName() + ": read as corrected in the Data view, not as its data block says");
    }

    private static Optional<Correction> find(Path file) {
        return Optional.ofNullable(BY_FILE.get(key(file)));
    }

    static Path key(Path file) {
        return file.toAbsolutePath().normalize();
    }
}
