package org.cellwright.ui.internal.live;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.api.LiveRequest;
import org.cellwright.api.Request;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.live.internal.emulation.DemoDevice;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Project;
import org.cellwright.simulation.internal.cell.EstimatorSelection;
import org.cellwright.ui.internal.jobs.JobFields;

/**
 * What the user has entered in the Live view, as text.
 *
 * @param values of the options of the request
 * @param protocolValues of the protocol's own options
 */
record LiveSetup(String port, String protocol, Map<String, String> values, Map<String, String> protocolValues) {
    /** Without a choice of estimators, all of the file's run. */
    Request<?> request(Path cellFile, Project project, Optional<Path> recording) {
        if (port.isEmpty()) {
            throw new InputException("no port is chosen", "Pick one from the list, or type its name.");
        }
        Request<?> request = new LiveRequest(cellFile, port)
                .set(LiveRequest.PROTOCOL, protocol)
                .setAll(LiveRequest.RECORD, recording.stream().toList());
        JobFields.apply(values, request);
        if (!request.isSet(LiveRequest.ESTIMATOR)) {
            request.setAll(
                    LiveRequest.ESTIMATOR,
                    new EstimatorSelection(project, Location.of(cellFile))
                            .estimators(List.of(), request.get(Request.CELL)).stream()
                                    .map(EstimatorSetup::getName)
                                    .toList());
        }
        // The scales of the user's own device would misread the demo device.
        if (!port.equals(DemoDevice.NAME)) {
            protocolValues.forEach((name, text) -> request.setText(LiveRequest.jobOptionName(name), text));
        }
        return request;
    }
}
