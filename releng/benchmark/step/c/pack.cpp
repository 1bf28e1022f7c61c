// A pack in float, whose cells are spread over 60 mV and so over several segments of the tables.
#include "bms.h"
#include "eigen_filter.hpp"
#include "harness.hpp"

constexpr size_t SAMPLES = 1024, SAMPLES_BETWEEN_READINGS = 64;

using Cells = std::array<float, BMS_CELLS>;

static std::vector<Sample> drive;
static std::vector<Cells> voltages;

static void generated(double *soc) {
    static bms_pack_t pack;
    Cells initial, temperatures;
    initial.fill(INITIAL_SOC);
    temperatures.fill(25);
    bms_pack_init(&pack, initial.data());
    for (size_t k = 0; k < SAMPLES; k++) {
        bms_pack_step(&pack, drive[k].dt, drive[k].current, voltages[k].data(), temperatures.data());
        for (int cell = 0; (k + 1) % SAMPLES_BETWEEN_READINGS == 0 && cell < BMS_CELLS; cell++) {
            *soc++ = bms_pack_soc(&pack, cell);
        }
    }
}

template <bool Tuned> static void with_eigen(double *soc) {
    static std::array<EigenFilter<float, Tuned>, BMS_CELLS> pack;
    for (auto &filter : pack) {
        filter.init(INITIAL_SOC);
    }
    for (size_t k = 0; k < SAMPLES; k++) {
        for (int cell = 0; cell < BMS_CELLS; cell++) {
            pack[cell].step(drive[k].dt, drive[k].current, voltages[k][cell]);
        }
        for (int cell = 0; (k + 1) % SAMPLES_BETWEEN_READINGS == 0 && cell < BMS_CELLS; cell++) {
            *soc++ = pack[cell].soc();
        }
    }
}

int main(int, char **arguments) {
    drive = read_drive(arguments[1]);
    voltages.resize(SAMPLES);
    for (size_t k = 0; k < SAMPLES; k++) {
        for (int cell = 0; cell < BMS_CELLS; cell++) {
            voltages[k][cell] = drive[k].voltage - 0.06 * (cell * 37 % BMS_CELLS) / BMS_CELLS;
        }
    }
    compare({{"generated", generated}, {"Eigen, plain model", with_eigen<false>}, {"Eigen, tuned model", with_eigen<true>}},
         SAMPLES * BMS_CELLS, SAMPLES / SAMPLES_BETWEEN_READINGS * BMS_CELLS, 100, 1e-3);
}
