// Reads the drive, and times implementations in turn, so that other load on the machine slows them all alike.
#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <vector>

constexpr double INITIAL_SOC = 0.72;

struct Sample {
    double dt, current, voltage;
};

inline std::vector<Sample> read_drive(const char *path) {
    std::vector<Sample> drive;
    FILE *file = std::fopen(path, "r");
    double time, last = 0, current, voltage;
    while (file && std::fscanf(file, "%*[^\n]\n%lf,%lf,%lf", &time, &current, &voltage) == 3) {
        drive.push_back({time - last, current, voltage});
        last = time;
    }
    if (drive.empty()) {
        std::fprintf(stderr, "cannot read %s\n", path);
        std::exit(1);
    }
    std::fclose(file);
    return drive;
}

struct Implementation {
    const char *name;
    // Runs the whole drive, and writes the SOCs.
    std::function<void(double *)> run;
};

// Prints the least time of each, and how it compares with the first, whose SOCs the others must equal.
inline void compare(const std::vector<Implementation> &implementations, size_t steps, size_t results, int rounds, double tolerance) {
    std::vector<std::vector<double>> socs(implementations.size(), std::vector<double>(results));
    std::vector<double> best(implementations.size(), INFINITY);
    for (int round = 0; round < rounds; round++) {
        for (size_t c = 0; c < implementations.size(); c++) {
            const auto start = std::chrono::steady_clock::now();
            implementations[c].run(socs[c].data());
            const std::chrono::duration<double, std::nano> took = std::chrono::steady_clock::now() - start;
            best[c] = std::min(best[c], took.count() / steps);
        }
    }
    for (size_t c = 0; c < implementations.size(); c++) {
        double apart = 0;
        for (size_t k = 0; k < results; k++) {
            const double difference = std::abs(socs[c][k] - socs[0][k]);
            apart = std::isnan(difference) ? INFINITY : std::max(apart, difference);
        }
        std::printf("  %-28s %8.1f ns %7.2f x   SOC within %.0e\n", implementations[c].name, best[c], best[c] / best[0], apart);
        if (apart > tolerance) {
            std::fprintf(stderr, "%s is not the same filter\n", implementations[c].name);
            std::exit(1);
        }
    }
}
