package org.cellwright.language.internal.lowering;

import java.util.List;
import org.cellwright.extensions.Option;
import org.cellwright.model.Setting;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** An option as it is written in a study: one that takes a single value may have several, to be tried in turn. */
record Sweep(Setting written, Option option) {
    static Sweep of(Setting written, List<Option> declared) {
        return new Sweep(
                written,
                declared.stream()
                        .filter(option -> option.name().equals(written.getName()))
                        .findFirst()
                        .orElseThrow());
    }

    int size() {
        return option.many()
                ? 1
                : Math.max(1, written.getNumbers().size() + written.getWords().size());
    }

    Setting setting(int index) {
        Setting setting = EcoreUtil.copy(written);
        if (size() > 1 && option.isNumeric()) {
            setting.getNumbers().clear();
            setting.getNumbers().add(written.getNumbers().get(index));
        } else if (size() > 1) {
            setting.getWords().clear();
            setting.getWords().add(written.getWords().get(index));
        }
        return setting;
    }

    /** What a value adds to the estimator's name; nothing if it is the only one. */
    String label(int index) {
        if (size() == 1) {
            return "";
        }
        String value = option.isNumeric()
                ? option.unit().format(written.getNumbers().get(index), 9).replace(" ", "")
                : written.getWords().get(index);
        return " " + option.name() + "=" + value;
    }
}
