/* The cell and the noise of two-rc.cell, for the filters that are written by hand. */
#ifndef MODEL_H
#define MODEL_H

#define CAPACITY (2.9 * 3600)
#define TAU1 8.0
#define TAU2 150.0
#define VOLTAGE_VARIANCE 1e-4
#define CURRENT_NOISE 0.03
#define DRIFT_PER_SECOND (1e-6 / 3600)
#define SOC_VARIANCE 0.09
#define POLARISATION_VARIANCE 1e-4

/* At even steps of SOC from 0 to 1. */
#define OCV_TABLE {3.0, 3.26, 3.35, 3.41, 3.46, 3.51, 3.55, 3.58, 3.605, 3.635, 3.67, \
                   3.715, 3.77, 3.82, 3.865, 3.905, 3.95, 4.0, 4.055, 4.1, 4.18}
#define R0_TABLE {0.04, 0.031, 0.027, 0.025, 0.024, 0.0235, 0.023, 0.0232, 0.0236, 0.0245, 0.026}
#define R1_TABLE {0.03, 0.016, 0.011, 0.009, 0.0085, 0.008, 0.009, 0.0095, 0.0092, 0.009, 0.01}
#define R2_TABLE {0.045, 0.025, 0.018, 0.016, 0.015, 0.016, 0.02, 0.021, 0.018, 0.016, 0.015}

#endif
