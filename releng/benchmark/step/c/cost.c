/* Prints what a step of bms.c takes on the drive: nanoseconds on this computer, or instructions on QEMU's Cortex-M4F. */
#include <stdint.h>

#include "bms.h"

static const float drive[][2] = {
#include "drive.inc"
};

enum { SAMPLES = sizeof drive / sizeof drive[0] };

static bms_t state;

static void play(int from, int to) {
    for (int k = from; k < to; k++) {
        bms_step(&state, 1, drive[k][0], drive[k][1], 25);
    }
}

#ifdef __ARM_ARCH_7EM__
void host_call(uint32_t operation, const void *argument);

/* With -icount shift=0 an instruction takes 1 ns, so the 25 MHz of SysTick count one for 40 of them. */
int main(void) {
    volatile uint32_t *const systick = (volatile uint32_t *) 0xE000E010u;
    systick[1] = 0xFFFFFFu;
    systick[0] = 5u;
    bms_init(&state, 0.72f);
    uint64_t ticks = 0;
    for (int k = 0; k < SAMPLES; k += 64) {
        const uint32_t before = systick[2];
        play(k, k + 64);
        ticks += (before - systick[2]) & 0xFFFFFFu;
    }
    char text[12] = {0}, *digit = &text[11];
    for (uint32_t rest = (uint32_t) (40 * ticks / SAMPLES); rest > 0; rest /= 10) {
        *--digit = (char) ('0' + rest % 10);
    }
    host_call(0x04u, digit);
    return 0;
}
#else
#include <stdio.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return 1e9 * (double) time.tv_sec + (double) time.tv_nsec;
}

int main(void) {
    double best = 1e300;
    for (const double end = now() + 5e8; now() < end;) {
        bms_init(&state, 0.72f);
        const double start = now();
        play(0, SAMPLES);
        const double took = now() - start;
        best = took < best ? took : best;
    }
    printf("%.0f", best / SAMPLES);
    return 0;
}
#endif
