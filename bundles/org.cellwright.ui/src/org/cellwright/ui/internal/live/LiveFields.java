package org.cellwright.ui.internal.live;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.cellwright.language.CellFiles;
import org.cellwright.live.internal.emulation.DemoDevice;
import org.cellwright.live.internal.port.Protocols;
import org.cellwright.live.internal.port.SerialDevice;
import org.cellwright.live.internal.recording.Checkpoints;
import org.cellwright.live.internal.session.SessionSettings;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.cell.EstimatorSelection;

/**
 * What the user has entered, as text.
 *
 * @param values of the options that all protocols have
 * @param protocolValues of the protocol's own
 */
record LiveFields(String port, String protocol, Map<String, String> values, Map<String, String> protocolValues) {
    static final Option INITIAL_SOC = Option.of(
                    "initial_soc",
                    Option.Type.QUANTITY,
                    "%",
                    "",
                    "Start afresh from this SOC. Otherwise estimators go on from where they were on this port, or start from the first voltage.")
            .within(0, 1);
    private static final Option ESTIMATORS = Option.of(
                    "estimators",
                    Option.Type.TEXT,
                    "",
                    "",
                    "Names from the file, or kinds such as ekf. Otherwise all of the file's.")
            .asList();
    private static final Option BAUD = Option.of(
                    "baud", Option.Type.INTEGER, "", "", "The port's speed. Otherwise the protocol's usual one.")
            .within(1, 1e9);
    private static final Option TEMPERATURE = Option.of(
                    "temperature", Option.Type.QUANTITY, "degC", "", "Of a device that sends none. Otherwise 25 degC.")
            .within(173.15, 473.15);
    private static final Option INTERVAL = Option.of(
                    "interval",
                    Option.Type.QUANTITY,
                    "s",
                    "",
                    "Take samples to be this far apart, whatever any clock says.")
            .within(1e-6, Double.POSITIVE_INFINITY);
    private static final Option GAP = Option.of(
                    "gap",
                    Option.Type.QUANTITY,
                    "s",
                    "",
                    "Count no charge between samples that are further apart. Otherwise five usual steps, and at least 5 s.")
            .within(1e-6, Double.POSITIVE_INFINITY);

    static final List<Option> OPTIONS = List.of(INITIAL_SOC, ESTIMATORS, BAUD, TEMPERATURE, INTERVAL, GAP);

    static String label(String option) {
        String words = option.replace('_', ' ').replaceAll("\\bsoc\\b", "SOC");
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    /** An error names its field, as there are many and they may be folded away. */
    private static Settings settings(List<Option> declared, Map<String, String> texts) {
        Settings settings = Settings.defaults(declared);
        for (Map.Entry<String, String> text : texts.entrySet()) {
            try {
                settings = settings.withText(text.getKey(), text.getValue());
            } catch (IllegalArgumentException e) {
                throw new InputException(
                        label(text.getKey()) + ": " + e.getMessage(),
                        "Correct that field of the settings, or empty it.");
            }
        }
        return settings;
    }

    private boolean isDemo() {
        return port.equals(DemoDevice.NAME);
    }

    /** @throws InputException if the file or a field has an error */
    SessionSettings plan(Path cellFile, Optional<Path> recording) {
        if (port.isEmpty()) {
            throw new InputException("no port is chosen", "Pick one from the list, or type its name.");
        }
        Settings settings = settings(OPTIONS, values);
        Contribution spoken = Protocols.named(protocol);
        List<EstimatorSetup> setups = new EstimatorSelection(
                        CellFiles.load(cellFile).project(), Location.of(cellFile))
                .estimators(settings.words(ESTIMATORS.name()), Optional.empty());
        OptionalDouble initialSoc = settings.findNumber(INITIAL_SOC.name());
        if (isDemo()) {
            // The scales of the user's own device would misread it.
            return new SessionSettings(
                    setups,
                    new DemoDevice(setups.getFirst().getCell(), spoken, DemoDevice.DEFAULT_SPEED),
                    spoken,
                    Settings.defaults(spoken.options()),
                    DemoDevice.CONDITIONS,
                    initialSoc,
                    recording,
                    Optional.empty());
        }
        SerialDevice device =
                new SerialDevice(port, (int) settings.findNumber(BAUD.name()).orElseGet(() -> Protocols.baud(spoken)));
        return new SessionSettings(
                setups,
                device,
                spoken,
                settings(spoken.options(), protocolValues),
                new SessionSettings.Conditions(
                        settings.findNumber(INTERVAL.name()),
                        settings.findNumber(GAP.name()),
                        settings.findNumber(TEMPERATURE.name()).orElse(Unit.ROOM_TEMPERATURE),
                        false),
                initialSoc,
                recording,
                Optional.of(Checkpoints.defaultFor(cellFile, device)));
    }
}
