package org.cellwright.data.formats.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;

class MeasurementsTest {
    @Test
    void thePulseTestsCounterSeesTheDischargesThatWereNotLogged() {
        Log log = LogFiles.read(Checkout.measurement("panasonic-18650pf/25C_HPPC.mat"))
                .log();
        assertEquals(102_800, log.size());
        assertEquals(2.77, log.discharged()[log.size() - 1] / 3600, 0.005);
    }

    @Test
    void aDigatronExportIsReadBelowItsPreamble() {
        Log log = LogFiles.read(Checkout.measurement("lg-18650hg2/25C_C20.csv")).log();
        assertEquals(145_116.990, log.duration(), 1e-3);
    }
}
