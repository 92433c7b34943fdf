/* What the benchmark times: each function takes every point through one call of a library. */
#ifndef BENCH_CALLS_H
#define BENCH_CALLS_H

#include "inputs.h"
#include "library.h"

typedef void Pass(const Library *, const Points *);

static void check_in(const Library *lib, int status) {
    if (status != BINGHAM_OK) {
        fprintf(stderr, "%s\n", lib->bingham_last_error ? lib->bingham_last_error() : "a peer's call failed");
        exit(EXIT_FAILURE);
    }
}

static void legacy(const Library *lib, const Points *p) {
    if (lib->tables) check(bingham_set_tables(lib->tables));
    binghamDataSpace *data = lib->data ? lib->data : lib->initiateBingham();
    if (!data) exit(EXIT_FAILURE);
    for (size_t i = 0; i < p->n; i++) {
        Moments m = lib->bingham(p->b + 3 * i, data);
        double *out = p->out + 5 * i;
        out[0] = m.Q_x12, out[1] = m.Q_x22, out[2] = m.Q_x12x22, out[3] = m.Q_x14, out[4] = m.Q_x24;
    }
    if (lib->tables) check(bingham_set_tables(NULL));
}

/* A pass that makes the call for each point i, and one that makes it once. */
#define EACH_POINT(pass, call)                                      \
    static void pass(const Library *lib, const Points *p) {         \
        for (size_t i = 0; i < p->n; i++) check_in(lib, lib->call); \
    }
#define ALL_POINTS(pass, call) \
    static void pass(const Library *lib, const Points *p) { check_in(lib, lib->call); }

EACH_POINT(diag_single, bingham_moments_diag(p->b + 3 * i, p->out + 10 * i))
EACH_POINT(full_single, bingham_moments(p->B + 9 * i, p->out + 22 * i))
EACH_POINT(inverse_single, bingham_inverse(p->D + 9 * i, p->out + 9 * i))
EACH_POINT(potential_single,
           bingham_potential(p->Q + 9 * i, p->out + 46 * i, p->out + 46 * i + 1, p->out + 46 * i + 10))
EACH_POINT(closure_single, bingham_closure(p->D + 9 * i, p->out + 15 * i))
EACH_POINT(contract_single, bingham_closure_contract(p->D + 9 * i, p->E + 9 * i, p->out + 9 * i))

ALL_POINTS(diag_batch, bingham_moments_diag_batch(p->n, p->b, p->out))
ALL_POINTS(full_batch, bingham_moments_batch(p->n, p->B, p->out))
ALL_POINTS(inverse_batch, bingham_inverse_batch(p->n, p->D, p->out))
ALL_POINTS(potential_batch, bingham_potential_batch(p->n, p->Q, p->out, p->out + p->n, p->out + 10 * p->n))
ALL_POINTS(closure_batch, bingham_closure_batch(p->n, p->D, p->out))
ALL_POINTS(contract_batch, bingham_closure_contract_batch(p->n, p->D, p->E, p->out))

ALL_POINTS(planar_batch, bingham_moments_2d_batch(p->n, p->planar.B, p->out))
ALL_POINTS(planar_inverse_batch, bingham_inverse_2d_batch(p->n, p->planar.D, p->out))
ALL_POINTS(planar_closure_batch, bingham_closure_2d_batch(p->n, p->planar.D, p->out))
ALL_POINTS(planar_contract_batch, bingham_closure_contract_2d_batch(p->n, p->planar.D, p->planar.E, p->out))

/* All 22 outputs, with the same strides between their components as B has. */
static void field(const Library *lib, const Points *p, bingham_input B, double *out, ptrdiff_t stride,
                  int threads) {
    ptrdiff_t step = B.component_stride;
    bingham_output log_z = {out, stride, step, NULL};
    bingham_output second = {out + BINGHAM_XX * step, stride, step, NULL};
    bingham_output fourth = {out + BINGHAM_XXXX * step, stride, step, NULL};
    check_in(lib, lib->bingham_moments_field(p->n, &B, &log_z, &second, &fourth, NULL, NULL, threads));
}

static void field_packed(const Library *lib, const Points *p) {
    field(lib, p, (bingham_input){p->B, 9, 1, NULL}, p->out, 22, 1);
}

static void field_two_threads(const Library *lib, const Points *p) {
    field(lib, p, (bingham_input){p->B, 9, 1, NULL}, p->out, 22, 2);
}

/* These two read B from the end of `out`, where `lay_out` has put it. */
enum { STRUCT_DOUBLES = 31 };

static void field_of_structs(const Library *lib, const Points *p) {
    field(lib, p, (bingham_input){p->out + 22, STRUCT_DOUBLES, 1, NULL}, p->out, STRUCT_DOUBLES, 1);
}

static void field_of_arrays(const Library *lib, const Points *p) {
    ptrdiff_t n = (ptrdiff_t)p->n;
    field(lib, p, (bingham_input){p->out + 22 * n, 1, n, NULL}, p->out, 1, 1);
}

static Points lay_out(Points p, size_t point_stride, size_t component_stride) {
    p.out = doubles(STRUCT_DOUBLES * p.n);
    for (size_t i = 0; i < 9 * p.n; i++)
        p.out[i / 9 * point_stride + (22 + i % 9) * component_stride] = p.B[i];
    return p;
}

static void field_second_only(const Library *lib, const Points *p) {
    bingham_input B = {p->B, 9, 1, NULL};
    bingham_output second = {p->out, 6, 1, NULL};
    check_in(lib, lib->bingham_moments_field(p->n, &B, NULL, &second, NULL, NULL, NULL, 1));
}

#endif
