/* What the benchmark times: each function takes every point through one call. */
#ifndef BENCH_CALLS_H
#define BENCH_CALLS_H

#include "bingham.h"
#include "inputs.h"

/* Other libraries' entry points, and our handle on the paper's method. */
static struct {
    Moments (*bingham)(double *, binghamDataSpace *);
    binghamDataSpace *data;
    int (*contract)(size_t, const double *, const double *, double *);
    const char *paper_tables;
} peer;

static void legacy_loop(const Points *p, Moments (*call)(double *, binghamDataSpace *),
                        binghamDataSpace *data) {
    for (size_t i = 0; i < p->n; i++) {
        Moments m = call(p->b + 3 * i, data);
        double *out = p->out + 5 * i;
        out[0] = m.Q_x12, out[1] = m.Q_x22, out[2] = m.Q_x12x22, out[3] = m.Q_x14, out[4] = m.Q_x24;
    }
}

static void peer_legacy(const Points *p) { legacy_loop(p, peer.bingham, peer.data); }

static void legacy(const Points *p) { legacy_loop(p, bingham, initiateBingham()); }

static void paper_legacy(const Points *p) {
    check(bingham_set_tables(peer.paper_tables));
    binghamDataSpace *data = initiateBingham();
    if (!data) exit(EXIT_FAILURE);
    legacy_loop(p, bingham, data);
    check(bingham_set_tables(NULL));
}

static void diag_single(const Points *p) {
    for (size_t i = 0; i < p->n; i++) check(bingham_moments_diag(p->b + 3 * i, p->out + 10 * i));
}

static void diag_batch(const Points *p) { check(bingham_moments_diag_batch(p->n, p->b, p->out)); }

static void full_single(const Points *p) {
    for (size_t i = 0; i < p->n; i++) check(bingham_moments(p->B + 9 * i, p->out + 22 * i));
}

static void full_batch(const Points *p) { check(bingham_moments_batch(p->n, p->B, p->out)); }

static void inverse_batch(const Points *p) { check(bingham_inverse_batch(p->n, p->D, p->out)); }

static void closure_batch(const Points *p) { check(bingham_closure_batch(p->n, p->D, p->out)); }

static void contract_single(const Points *p) {
    for (size_t i = 0; i < 9 * p->n; i += 9)
        check(bingham_closure_contract(p->D + i, p->E + i, p->out + i));
}

static void contract_batch(const Points *p) {
    check(bingham_closure_contract_batch(p->n, p->D, p->E, p->out));
}

static void peer_contract(const Points *p) { peer.contract(p->n, p->D, p->E, p->out); }

static void potential_batch(const Points *p) {
    check(bingham_potential_batch(p->n, p->Q, p->out, p->out + p->n, p->out + 10 * p->n));
}

/* All 22 outputs, with the same strides between their components as B has. */
static void field(const Points *p, bingham_input B, double *out, ptrdiff_t stride, int threads) {
    ptrdiff_t step = B.component_stride;
    bingham_output log_z = {out, stride, step, NULL};
    bingham_output second = {out + BINGHAM_XX * step, stride, step, NULL};
    bingham_output fourth = {out + BINGHAM_XXXX * step, stride, step, NULL};
    check(bingham_moments_field(p->n, &B, &log_z, &second, &fourth, NULL, NULL, threads));
}

static void field_packed(const Points *p) { field(p, (bingham_input){p->B, 9, 1, NULL}, p->out, 22, 1); }

static void field_two_threads(const Points *p) {
    field(p, (bingham_input){p->B, 9, 1, NULL}, p->out, 22, 2);
}

/* These two read B from the end of `out`, where `lay_out` has put it. */
enum { STRUCT_DOUBLES = 31 };

static void field_of_structs(const Points *p) {
    field(p, (bingham_input){p->out + 22, STRUCT_DOUBLES, 1, NULL}, p->out, STRUCT_DOUBLES, 1);
}

static void field_of_arrays(const Points *p) {
    ptrdiff_t n = (ptrdiff_t)p->n;
    field(p, (bingham_input){p->out + 22 * n, 1, n, NULL}, p->out, 1, 1);
}

static Points lay_out(Points p, size_t point_stride, size_t component_stride) {
    p.out = doubles(STRUCT_DOUBLES * p.n);
    for (size_t i = 0; i < 9 * p.n; i++)
        p.out[i / 9 * point_stride + (22 + i % 9) * component_stride] = p.B[i];
    return p;
}

static void field_second_only(const Points *p) {
    bingham_input B = {p->B, 9, 1, NULL};
    bingham_output second = {p->out, 6, 1, NULL};
    check(bingham_moments_field(p->n, &B, NULL, &second, NULL, NULL, NULL, 1));
}

#endif
