/* The tutorial's firmware. It has no sensors, so it takes its samples from drive.csv, which `inspect -o` wrote. */
#include <stdio.h>

#include "bms.h"

int bms_selftest(void);

typedef struct {
    float dt_s, current_A, voltage_V, temperature_C;
} sample_t;

/* On a board, this waits for a timer and reads the converters. */
static bool read_sample(FILE *log, sample_t *sample) {
    static double last_s;
    char line[256];
    double time_s;
    while (fgets(line, sizeof line, log)) {
        if (sscanf(line, "%lf,%f,%f,%f", &time_s, &sample->current_A, &sample->voltage_V, &sample->temperature_C) == 4) {
            sample->dt_s = (float)(time_s - last_s);
            last_s = time_s;
            return true;
        }
    }
    return false;
}

int main(void) {
    if (bms_selftest() != 0) {
        puts("The self-test failed.");
        return 1;
    }
    FILE *log = fopen("drive.csv", "r");
    if (!log) {
        puts("There is no drive.csv here.");
        return 1;
    }

    static bms_t gauge;
    sample_t sample;
    bms_init(&gauge, 0.5f);
    while (read_sample(log, &sample)) {
        bms_step(&gauge, sample.dt_s, sample.current_A, sample.voltage_V, sample.temperature_C);
    }
    printf("The self-test passed. The SOC ends at %.2f %%.\n", 100 * (double)bms_soc(&gauge));
    return 0;
}
