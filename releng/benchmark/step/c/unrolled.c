#include "unrolled.h"

#include <math.h>

#include "model.h"

/* Within a segment, a value is offset + slope * soc. */
static struct { double offset, slope; } ocv[20], r[10][3];

void unrolled_init(unrolled_t *s, double soc) {
    static const double volts[] = OCV_TABLE, ohms[3][11] = {R0_TABLE, R1_TABLE, R2_TABLE};
    for (int k = 0; k < 20; k++) {
        ocv[k].slope = 20 * (volts[k + 1] - volts[k]);
        ocv[k].offset = volts[k] - ocv[k].slope * k / 20;
    }
    for (int k = 0; k < 10; k++) {
        for (int n = 0; n < 3; n++) {
            r[k][n].slope = 10 * (ohms[n][k + 1] - ohms[n][k]);
            r[k][n].offset = ohms[n][k] - r[k][n].slope * k / 10;
        }
    }
    *s = (unrolled_t) {.soc = soc, .p00 = SOC_VARIANCE, .p11 = POLARISATION_VARIANCE, .p22 = POLARISATION_VARIANCE, .dt = -1};
}

void unrolled_step(unrolled_t *s, double dt, double current, double voltage) {
    if (dt != s->dt) {
        s->dt = dt;
        s->a1 = exp(-dt / TAU1);
        s->a2 = exp(-dt / TAU2);
        s->per_ampere = dt / CAPACITY;
        s->q00 = pow(CURRENT_NOISE * s->per_ampere, 2) + DRIFT_PER_SECOND * dt;
    }
    const double a1 = s->a1, a2 = s->a2, moved = s->per_ampere * current;
    double soc = s->soc - moved, inside = soc, sloped = current;
    if (__builtin_expect(20 * soc < s->segment || 20 * soc >= s->segment + 1, 0)) {
        soc = fmin(fmax(soc, -0.05), 1.05);
        inside = fmin(fmax(soc, 0), 1);
        sloped = soc == inside ? current : 0;
        s->segment = (int) fmin(20 * inside, 19);
    }
    const int k = s->segment, j = k >> 1;
    const double r1 = r[j][1].offset + r[j][1].slope * inside, r2 = r[j][2].offset + r[j][2].slope * inside;
    const double v1 = a1 * s->v1 + (1 - a1) * current * r1, v2 = a2 * s->v2 + (1 - a2) * current * r2;
    const double f1 = (1 - a1) * sloped * r[j][1].slope, f2 = (1 - a2) * sloped * r[j][2].slope;
    const double b0 = -CURRENT_NOISE * s->per_ampere;
    const double b1 = CURRENT_NOISE * (1 - a1) * r1 + b0 * f1, b2 = CURRENT_NOISE * (1 - a2) * r2 + b0 * f2;
    const double c1 = f1 * s->p00 + a1 * s->p01, c2 = f2 * s->p00 + a2 * s->p02;
    const double p00 = s->p00 + s->q00, p01 = c1 + b0 * b1, p02 = c2 + b0 * b2;
    const double p11 = (a1 * (f1 * s->p01 + a1 * s->p11) + b1 * b1) + c1 * f1;
    const double p12 = (a2 * (f1 * s->p02 + a1 * s->p12) + b1 * b2) + c1 * f2;
    const double p22 = (a2 * (f2 * s->p02 + a2 * s->p22) + b2 * b2) + c2 * f2;

    const double h = ocv[k].slope - r[j][0].slope * sloped;
    const double error = (voltage + v1 + v2) - (ocv[k].offset + ocv[k].slope * soc)
            + (r[j][0].offset + r[j][0].slope * inside) * current;
    const double g0 = p00 * h - (p01 + p02), g1 = p01 * h - (p11 + p12), g2 = p02 * h - (p12 + p22);
    const double w = 1 / ((h * g0 + VOLTAGE_VARIANCE) - (g1 + g2));
    s->soc = soc + g0 * error * w;
    s->v1 = v1 + g1 * error * w;
    s->v2 = v2 + g2 * error * w;
    s->p00 = p00 - g0 * g0 * w;
    s->p01 = p01 - g0 * g1 * w;
    s->p02 = p02 - g0 * g2 * w;
    s->p11 = p11 - g1 * g1 * w;
    s->p12 = p12 - g1 * g2 * w;
    s->p22 = p22 - g2 * g2 * w;
    if (__builtin_expect(s->soc < 0 || s->soc > 1, 0)) {
        const double limit = s->soc < 0 ? 0 : 1, pull = (limit - s->soc) / s->p00;
        s->soc = limit;
        s->v1 += s->p01 * pull;
        s->v2 += s->p02 * pull;
    }
}
