/* The filter unrolled by hand for speed alone: unlike the generated one, it does not survive a missing voltage. */
#ifndef UNROLLED_H
#define UNROLLED_H

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    double soc, v1, v2, p00, p01, p02, p11, p12, p22;
    double dt, a1, a2, per_ampere, q00;
    int segment;
} unrolled_t;

void unrolled_init(unrolled_t *s, double soc);
void unrolled_step(unrolled_t *s, double dt, double current, double voltage);

#ifdef __cplusplus
}
#endif

#endif
