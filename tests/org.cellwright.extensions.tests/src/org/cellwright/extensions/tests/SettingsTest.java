package org.cellwright.extensions.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.junit.jupiter.api.Test;

class SettingsTest {
    private final Settings defaults = Settings.defaults(List.of(
            Option.of("noise", Option.Type.QUANTITY, "mV", "5 mV", "").within(0, 0.1),
            Option.of("start", Option.Type.QUANTITY, "%", "", "").asList(),
            Option.of("count", Option.Type.INTEGER, "", "3", ""),
            Option.of("precision", Option.Type.WORD, "", "double", "").oneOf("float", "double")));

    @Test
    void valuesAreReadInSiUnits() {
        Settings changed = defaults.withText("noise", "0.02 V").withText("start", "50%, 70 %");
        assertEquals(0.02, changed.number("noise"), 1e-15);
        assertEquals(0.7, changed.numbers("start").getLast(), 1e-15);
        assertEquals(0.005, defaults.number("noise"), 1e-15);
        assertTrue(defaults.findNumber("start").isEmpty());
    }

    @Test
    void anInvalidValueIsRefusedWithWhatIsAllowed() {
        assertRefused("noise", "0.2 V", "from 0 mV to 100 mV, not 200 mV");
        assertRefused("count", "1.5", "whole number");
        assertRefused("precision", "half", "one of float, double");
        assertRefused("nois", "1 mV", "Did you mean 'noise'?");
    }

    private void assertRefused(String name, String value, String reason) {
        String message = assertThrows(IllegalArgumentException.class, () -> defaults.withText(name, value))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }
}
