// One cell in double. Each step is a call that is not inlined, as in a firmware.
#include "bms.h"
#include "eigen_filter.hpp"
#include "harness.hpp"
#include "unrolled.h"

template <bool Tuned> __attribute__((noinline)) static void step(EigenFilter<double, Tuned> &filter, const Sample &sample) {
    filter.step(sample.dt, sample.current, sample.voltage);
}

template <bool Tuned> static void with_eigen(const std::vector<Sample> &drive, double *soc) {
    EigenFilter<double, Tuned> filter;
    filter.init(INITIAL_SOC);
    for (const Sample &sample : drive) {
        step(filter, sample);
        *soc++ = filter.soc();
    }
}

static void generated(const std::vector<Sample> &drive, double *soc) {
    bms_t filter;
    bms_init(&filter, INITIAL_SOC);
    for (const Sample &sample : drive) {
        bms_step(&filter, sample.dt, sample.current, sample.voltage, 25);
        *soc++ = filter.soc;
    }
}

static void unrolled(const std::vector<Sample> &drive, double *soc) {
    unrolled_t filter;
    unrolled_init(&filter, INITIAL_SOC);
    for (const Sample &sample : drive) {
        unrolled_step(&filter, sample.dt, sample.current, sample.voltage);
        *soc++ = filter.soc;
    }
}

int main(int, char **arguments) {
    const std::vector<Sample> drive = read_drive(arguments[1]);
    compare({{"generated", [&](double *soc) { generated(drive, soc); }},
          {"unrolled by hand", [&](double *soc) { unrolled(drive, soc); }},
          {"Eigen, plain model", [&](double *soc) { with_eigen<false>(drive, soc); }},
          {"Eigen, tuned model", [&](double *soc) { with_eigen<true>(drive, soc); }}},
         drive.size(), drive.size(), 500, 1e-9);
}
