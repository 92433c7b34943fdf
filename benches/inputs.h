/* The benchmark's inputs: seeded, distinct points in every form that a call takes. */
#ifndef BENCH_INPUTS_H
#define BENCH_INPUTS_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "../examples/c/droplet_field.h"
#include "bingham_moments.h"

typedef struct {
    const char *name;
    size_t n;
    double *b;     /* 3 n eigenvalues */
    double *B;     /* 9 n: the same, each under its own rotation */
    double *D, *Q; /* 9 n: the second moment of B, and that less I/3 */
    double *E;     /* 9 n: a velocity gradient */
    double *out;   /* room for the outputs of any call */
    struct {
        double *B, *D, *E; /* 4 n: the xy blocks of B and E, and that B's second moment on the circle */
    } planar;
} Points;

/* The paper's regions: how many of b1 and b2 lie below -30. */
typedef enum { BOTH_ABOVE, ONE_BELOW, BOTH_BELOW, MIXED } Region;

static double *doubles(size_t count) {
    double *memory = calloc(count, sizeof *memory);
    if (!memory) {
        fputs("out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return memory;
}

static void check(int status) {
    if (status != BINGHAM_OK) {
        fprintf(stderr, "%s\n", bingham_last_error());
        exit(EXIT_FAILURE);
    }
}

/* Uniform in [0, 1). */
static double uniform(void) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (double)(state >> 11) * 0x1p-53;
}

/* diag(b) under the reflection in a random plane. */
static void turn(const double b[3], double B[9]) {
    double v[3] = {uniform() - 0.5, uniform() - 0.5, uniform() - 0.5};
    double factor = 2 / (v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    for (int entry = 0; entry < 9; entry++) {
        int i = entry / 3, j = entry % 3;
        B[entry] = 0;
        for (int k = 0; k < 3; k++)
            B[entry] += b[k] * (((i == k) - factor * v[i] * v[k]) * ((j == k) - factor * v[j] * v[k]));
    }
}

/* Points with b and B alone, and room for 22 outputs each. */
static Points sample(const char *name, Region region, size_t n) {
    Points p = {.name = name, .n = n, .b = doubles(3 * n), .B = doubles(9 * n), .out = doubles(22 * n)};
    size_t left[3] = {n / 3, n / 3, n - 2 * (n / 3)};
    for (size_t i = 0; i < n; i++) {
        int below = (int)region, first = uniform() < 0.5;
        if (region == MIXED) { /* drawing without replacement shuffles a third of each */
            size_t pick = (size_t)(uniform() * (double)(n - i));
            below = (pick >= left[0]) + (pick >= left[0] + left[1]);
            left[below]--;
        }
        p.b[3 * i + first] = below > 0 ? -30 - 70 * uniform() : -30 * uniform();
        p.b[3 * i + !first] = below > 1 ? -30 - 70 * uniform() : -30 * uniform();
        turn(p.b + 3 * i, p.B + 9 * i);
    }
    return p;
}

/* Points with b and B alone, from a file of the droplet solver. */
static Points droplet_field(const char *path) {
    Points p = {.name = "the droplet field"};
    p.B = read_droplet_field(path, &p.n, &p.b);
    if (!p.B) exit(EXIT_FAILURE);
    return p;
}

/* Adds D, Q and E, and room for 46 outputs. */
static Points with_second_moments(Points p) {
    free(p.out);
    p.out = doubles(46 * p.n);
    p.D = doubles(9 * p.n);
    p.Q = doubles(9 * p.n);
    p.E = doubles(9 * p.n);
    bingham_input B = {p.B, 9, 1, NULL};
    bingham_output D = {p.D, 9, 1, "xx xy xz yx yy yz zx zy zz"};
    check(bingham_moments_field(p.n, &B, NULL, &D, NULL, NULL, NULL, 1));
    for (size_t i = 0; i < 9 * p.n; i++) {
        p.Q[i] = p.D[i] - (i % 9 % 4 == 0) / 3.0;
        p.E[i] = uniform() - 0.5;
    }
    return p;
}

/* Adds the planar inputs to points that have E. */
static Points with_planar(Points p) {
    p.planar.B = doubles(4 * p.n);
    p.planar.D = doubles(4 * p.n);
    p.planar.E = doubles(4 * p.n);
    for (size_t i = 0; i < p.n; i++) {
        static const int in_space[4] = {0, 1, 3, 4};
        static const int second[4] = {BINGHAM_2D_XX, BINGHAM_2D_XY, BINGHAM_2D_XY, BINGHAM_2D_YY};
        double moments[BINGHAM_2D_COUNT];
        for (int k = 0; k < 4; k++) {
            p.planar.B[4 * i + k] = p.B[9 * i + in_space[k]];
            p.planar.E[4 * i + k] = p.E[9 * i + in_space[k]];
        }
        check(bingham_moments_2d(p.planar.B + 4 * i, moments));
        for (int k = 0; k < 4; k++) p.planar.D[4 * i + k] = moments[second[k]];
    }
    return p;
}

static void release(Points p) {
    double *arrays[] = {p.b, p.B, p.D, p.Q, p.E, p.out, p.planar.B, p.planar.D, p.planar.E};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) free(arrays[i]);
}

#endif
