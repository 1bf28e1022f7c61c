// The filter on Eigen's matrices of fixed size.
#pragma once

#include <Eigen/Dense>
#include <algorithm>
#include <array>
#include <cmath>

#include "model.h"

// A tuned model indexes its even tables directly and keeps its exponentials; a plain one searches and computes them.
template <typename Real, size_t Knots, bool Tuned> class Table {
  public:
    struct Point {
        Real value, slope;
    };

    explicit Table(const std::array<double, Knots> &given) {
        for (size_t k = 0; k < Knots; k++) {
            knots[k] = Real(k) / (Knots - 1);
            values[k] = Real(given[k]);
            slopes[k] = k + 1 < Knots ? Real((given[k + 1] - given[k]) * (Knots - 1)) : 0;
        }
    }

    Point extended(Real soc) const {
        const long k = Tuned ? std::clamp(long(soc * (Knots - 1)), 0L, long(Knots - 2))
                             : std::upper_bound(knots.begin() + 1, knots.end() - 1, soc) - knots.begin() - 1;
        return {values[k] + slopes[k] * (soc - knots[k]), slopes[k]};
    }

    Point held(Real soc) const {
        const Real inside = std::clamp(soc, Real(0), Real(1));
        const Point point = extended(inside);
        return {point.value, inside == soc ? point.slope : 0};
    }

  private:
    std::array<Real, Knots> knots, values, slopes;
};

template <typename Real, bool Tuned> class EigenFilter {
    using Vector = Eigen::Matrix<Real, 3, 1>;
    using Matrix = Eigen::Matrix<Real, 3, 3>;

    static inline const Table<Real, 21, Tuned> ocv{OCV_TABLE};
    static inline const Table<Real, 11, Tuned> R0{R0_TABLE}, R1{R1_TABLE}, R2{R2_TABLE};

    Vector x;
    Matrix P;
    Real last_dt, a1, a2;

  public:
    void init(Real soc) {
        x << soc, 0, 0;
        P = Vector(SOC_VARIANCE, POLARISATION_VARIANCE, POLARISATION_VARIANCE).asDiagonal();
        last_dt = -1;
    }

    void step(Real dt, Real current, Real voltage) {
        if (!Tuned || dt != last_dt) {
            last_dt = dt;
            a1 = std::exp(-dt / Real(TAU1));
            a2 = std::exp(-dt / Real(TAU2));
        }
        const Real per_ampere = dt * Real(1 / CAPACITY);
        const Real soc = std::clamp(x[0] - per_ampere * current, Real(-0.05), Real(1.05));
        const auto r0 = R0.held(soc), r1 = R1.held(soc), r2 = R2.held(soc);
        const auto rest = ocv.extended(soc);
        Matrix A;
        A << 1, 0, 0, (1 - a1) * current * r1.slope, a1, 0, (1 - a2) * current * r2.slope, 0, a2;
        const Vector B = Real(CURRENT_NOISE) * (Vector(0, (1 - a1) * r1.value, (1 - a2) * r2.value) - per_ampere * A.col(0));
        x << soc, a1 * x[1] + (1 - a1) * current * r1.value, a2 * x[2] + (1 - a2) * current * r2.value;
        P = A * P * A.transpose() + B * B.transpose();
        P(0, 0) += Real(DRIFT_PER_SECOND) * dt;

        const Vector H(rest.slope - r0.slope * current, -1, -1);
        const Vector PH = P * H;
        const Vector K = PH / (H.dot(PH) + Real(VOLTAGE_VARIANCE));
        x += K * (voltage - (rest.value - x[1] - x[2] - r0.value * current));
        P.noalias() -= K * PH.transpose();
        const Real limited = std::clamp(x[0], Real(0), Real(1));
        if (limited != x[0]) {
            x += P.col(0) * ((limited - x[0]) / P(0, 0));
            x[0] = limited;
        }
    }

    Real soc() const {
        return x[0];
    }
};
