/* The problem of the OpenMP and MPI examples: a nematic between two plates, whose director turns
 * by half a turn while its order grows. */
#ifndef TWISTED_CELL_H
#define TWISTED_CELL_H

#include <bingham_moments.h>
#include <math.h>

enum { POINTS = 100003, BLOCK = 128 };

/* B = 10 z n n' at height z, with director n. */
static void matrix_at(int point, double B[9]) {
    const double z = (point + 0.5) / POINTS, angle = acos(-1.0) * z;
    const double n[3] = {cos(angle), sin(angle), 0};
    for (int k = 0; k < 9; k++) B[k] = 10 * z * n[k / 3] * n[k % 3];
}

/* The Maier-Saupe free energy B:D - log Z - 4 D:D, where D = <xx>. */
static double energy_density(const double B[9], const double *moments) {
    static const int D_AT[9] = {BINGHAM_XX, BINGHAM_XY, BINGHAM_XZ, BINGHAM_XY, BINGHAM_YY,
                                BINGHAM_YZ, BINGHAM_XZ, BINGHAM_YZ, BINGHAM_ZZ};
    double energy = -moments[BINGHAM_LOG_Z];
    for (int k = 0; k < 9; k++) energy += (B[k] - 4 * moments[D_AT[k]]) * moments[D_AT[k]];
    return energy;
}

/* Adds the share of the points from `first` on, at most BLOCK of them and none from `end` on. */
static int add_block_energy(int first, int end, double *energy) {
    double B[9 * BLOCK] = {0}, moments[BINGHAM_COUNT * BLOCK];
    const int n = end - first < BLOCK ? end - first : BLOCK;
    for (int i = 0; i < n; i++) matrix_at(first + i, B + 9 * i);
    const int status = bingham_moments_batch((size_t)n, B, moments);
    for (int i = 0; i < n; i++)
        *energy += energy_density(B + 9 * i, moments + BINGHAM_COUNT * i) / POINTS;
    return status;
}

#endif /* TWISTED_CELL_H */
