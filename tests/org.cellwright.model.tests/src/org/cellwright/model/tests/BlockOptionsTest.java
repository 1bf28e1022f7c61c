package org.cellwright.model.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Setting;
import org.junit.jupiter.api.Test;

class BlockOptionsTest {
    private static Setting setting(String name, Double... numbers) {
        Setting setting = ModelFactory.eINSTANCE.createSetting();
        setting.setName(name);
        setting.getNumbers().addAll(List.of(numbers));
        return setting;
    }

    @Test
    void aScenarioWithNoSettingsAddsNoFault() {
        Settings none = BlockOptions.settings(BlockOptions.SCENARIO, List.of());
        for (String added :
                List.of("current_offset", "voltage_offset", "voltage_noise", "dropouts", "capacity_error")) {
            assertEquals(0, none.number(added), added);
        }
        assertEquals(1, none.number("current_gain"));
        assertEquals(1, none.number("voltage_gain"));
    }

    @Test
    void aBlockKeepsRepeatedValuesInOrderAndSkipsOptionsOfOthers() {
        Settings settings = BlockOptions.settings(
                BlockOptions.SCENARIO, List.of(setting("initial_soc", 0.5, 0.2, 0.5), setting("of_an_importer", 1.0)));
        assertEquals(List.of(0.5, 0.2, 0.5), settings.numbers("initial_soc"));
    }

    @Test
    void aSocAboveFullIsRefused() {
        assertThrows(
                IllegalArgumentException.class,
                () -> BlockOptions.settings(BlockOptions.DATA, List.of(setting("reference_soc", 1.2))));
    }
}
