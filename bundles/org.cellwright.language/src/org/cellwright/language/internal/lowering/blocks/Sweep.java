package org.cellwright.language.internal.lowering.blocks;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.extensions.Option;
import org.cellwright.model.Setting;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** An option as it is written in a study: one that takes a single value may have several, to be tried in turn. */
record Sweep(Setting written, Option option) {
    private static final int MAX_LABEL_LENGTH = 40;

    static Sweep of(Setting written, List<Option> declared) {
        return new Sweep(
                written,
                declared.stream()
                        .filter(option -> option.name().equals(written.getName()))
                        .findFirst()
                        .orElseThrow());
    }

    int size() {
        return option.many() ? 1 : Math.max(1, valueCount());
    }

    private int valueCount() {
        return written.getNumbers().size() + written.getWords().size();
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
        return size() == 1 ? "" : " " + option.name() + "=" + value(index);
    }

    /** What an option that is not swept may add to the name, unless that is too long to read, as trained weights are. */
    Optional<String> fixedLabel() {
        if (size() > 1 || valueCount() > MAX_LABEL_LENGTH) {
            return Optional.empty();
        }
        String values = IntStream.range(0, valueCount()).mapToObj(this::value).collect(Collectors.joining("+"));
        return values.length() > MAX_LABEL_LENGTH ? Optional.empty() : Optional.of(" " + option.name() + "=" + values);
    }

    private String value(int index) {
        return option.isNumeric()
                ? option.unit().format(written.getNumbers().get(index), 9).replace(" ", "")
                : written.getWords().get(index);
    }
}
