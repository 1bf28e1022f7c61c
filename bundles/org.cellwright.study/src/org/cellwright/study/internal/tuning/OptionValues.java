package org.cellwright.study.internal.tuning;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Setting;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** Values for some options of an estimator, as a user would write them, in the order in which they were chosen. */
public record OptionValues(Map<String, String> values) {
    public static final OptionValues NONE = new OptionValues(Map.of());

    public OptionValues {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    public OptionValues with(String option, String value) {
        Map<String, String> more = new LinkedHashMap<>(values);
        more.put(option, value);
        return new OptionValues(more);
    }

    /** All options of the estimator, with these in place of its own. */
    Settings settingsOf(EstimatorSetup setup) {
        List<Option> declared = Catalog.find(ExtensionPoint.ESTIMATORS, setup.getKind())
                .orElseThrow()
                .options();
        Settings settings = BlockOptions.settings(declared, setup.getSettings());
        for (Map.Entry<String, String> value : values.entrySet()) {
            settings = settings.withText(value.getKey(), value.getValue());
        }
        return settings;
    }

    /** A copy of the estimator with these values. */
    public EstimatorSetup appliedTo(EstimatorSetup setup) {
        Settings settings = settingsOf(setup);
        EstimatorSetup copy = EcoreUtil.copy(setup);
        copy.getSettings().removeIf(setting -> values.containsKey(setting.getName()));
        for (String name : values.keySet()) {
            Setting setting = ModelFactory.eINSTANCE.createSetting();
            setting.setName(name);
            setting.getNumbers().addAll(settings.numbers(name));
            setting.getWords().addAll(settings.words(name));
            copy.getSettings().add(setting);
        }
        return copy;
    }
}
