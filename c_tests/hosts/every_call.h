/* Makes every call that computes, so that a test can compare one host's results with another's.
 * A new call of the library gets a line in call_everything(). */
#ifndef EVERY_CALL_H
#define EVERY_CALL_H

#include <bingham.h>
#include <fenv.h>

#include "../accuracy.h"

/* More than a vector of points, and no multiple of one. */
enum { BATCH = 19 };

/* Good input for every call but the potentials, and good input for those. Then the closures'
 * rare paths: a D past the boundary, D = 0, and a tiny trace. */
static const double ORDINARY[][9] = {
    {0.6, 0.1, -0.2, 0.1, 0.3, 0.05, -0.2, 0.05, 0.2},
    {0.2, 0.1, 0, 0.1, -0.2, 0, 0, 0, 0},
    {0.5, 0.6, 0, 0.6, 0.5, 0.1, 0, 0.1, 0.2},
    {0},
    {6e-300, 1e-300, 0, 1e-300, 3e-300, 0, 0, 0, 1e-300},
};

typedef struct {
    size_t calls, count;
    int statuses[64];
    double values[16384];
} Results;

/* The traps, the rounding direction and the flushing of denormals. */
static inline uint64_t float_mode(void) {
#if defined __x86_64__
    /* MinGW's fegetenv would mask the x87 traps. */
    unsigned short x87;
    __asm__ volatile("fnstcw %0" : "=m"(x87));
    return (uint64_t)x87 << 32 | (__builtin_ia32_stmxcsr() & ~0x3fu);
#elif defined __aarch64__
    fenv_t state;
    fegetenv(&state);
    return state.__fpcr;
#else
    return (uint64_t)fegetround();
#endif
}

/* Runs a call that writes `length` doubles at `out`, and checks that it keeps the mode. */
#define RECORD(length, call)                                                         \
    do {                                                                             \
        const uint64_t mode = float_mode();                                          \
        double *out = results->values + results->count;                              \
        REQUIRE((results->count += (length)) <= LENGTH(results->values));            \
        REQUIRE(results->calls < LENGTH(results->statuses));                         \
        results->statuses[results->calls++] = (call);                                \
        check(float_mode() == mode, "the mode outlasts " #call, __FILE__, __LINE__); \
    } while (0)

/* Inside RECORD: `out` as a field with this many components at each point. */
#define PACKED(components) (&(bingham_output){out, components, 1, NULL})
#define FIVE_OF_Q (&(bingham_output){out, 5, 1, "xx xy xz yy yz trace=0"})

static inline int legacy_call(double *b, double *out) {
    binghamDataSpace *data = initiateBingham();
    const Moments moments = bingham(b, data);
    binghamDataFree(data);
    memcpy(out, &moments, sizeof moments);
    return 0;
}

static inline int field_call(size_t n, const double B[9], double *out, int threads) {
    const bingham_input in = {B, 0, 1, NULL};
    const bingham_output fourth = {out, 15, 1, NULL};
    return bingham_moments_field(n, &in, NULL, NULL, &fourth, NULL, NULL, threads);
}

/* The inverse, from six arrays of D into two of B. */
static inline int separate_call(const double *D, double *out) {
    const double *const from[] = {D, D + 4, D + 8, D + 5, D + 2, D + 1};
    double *const to[] = {out + BATCH, out};
    const bingham_input in = bingham_input_separate(from, 9, "xx yy zz yz xz xy");
    const bingham_output B = bingham_output_separate(to, 1, "xx xy");
    return bingham_inverse_field(BATCH, &in, &B, NULL, NULL, 1);
}

/* It does no arithmetic of its own. The first status is that of bingham_moments(). */
static inline void call_everything(const double matrix[9], Results *results) {
    double B[9 * BATCH], b[3 * BATCH], plane[4 * BATCH], q[5 * BATCH];
    for (size_t k = 0; k < LENGTH(B); k++) B[k] = matrix[k % 9];
    for (size_t k = 0; k < LENGTH(b); k++) b[k] = matrix[k % 3 * 4];
    for (size_t k = 0; k < LENGTH(plane); k++) plane[k] = matrix[k % 4 / 2 * 3 + k % 2];
    for (size_t k = 0; k < LENGTH(q); k++) q[k] = matrix[k % 5 + k % 5 / 3];
    const bingham_input in = {B, 9, 1, NULL}, five = {q, 5, 1, "xx xy xz yy yz"};
    memset(results, 0, sizeof *results);
    RECORD(22, bingham_moments(B, out));
    RECORD(22 * BATCH, bingham_moments_batch(BATCH, B, out));
    RECORD(10, bingham_moments_diag(b, out));
    RECORD(10 * BATCH, bingham_moments_diag_batch(BATCH, b, out));
    RECORD(15 * BATCH, field_call(BATCH, B, out, 1));
    RECORD(1, bingham_moment(B, 2, 1, 1, out));
    RECORD(1, bingham_moment(B, 4, 2, 0, out));
    RECORD(8, legacy_call(b, out));

    RECORD(9, bingham_inverse(B, out));
    RECORD(9 * BATCH, bingham_inverse_batch(BATCH, B, out));
    RECORD(9 * BATCH, bingham_inverse_field(BATCH, &in, PACKED(9), NULL, NULL, 1));
    RECORD(15, bingham_closure(B, out));
    RECORD(15 * BATCH, bingham_closure_batch(BATCH, B, out));
    RECORD(15 * BATCH, bingham_closure_field(BATCH, &in, PACKED(15), NULL, NULL, 1));
    RECORD(9, bingham_closure_contract(B, B, out));
    RECORD(9 * BATCH, bingham_closure_contract_batch(BATCH, B, B, out));
    RECORD(9 * BATCH, bingham_closure_contract_field(BATCH, &in, &in, PACKED(9), NULL, NULL, 1));
    RECORD(15, bingham_closure_extended(B, NULL, out, NULL));
    RECORD(9, bingham_closure_extended(B, B, NULL, out));
    RECORD(24, bingham_closure_extended(B, B, out, out + 15));
    RECORD(15 * BATCH, bingham_closure_extended_batch(BATCH, B, NULL, out, NULL));
    RECORD(24 * BATCH, bingham_closure_extended_batch(BATCH, B, B, out, out + 15 * BATCH));
    RECORD(9 * BATCH,
           bingham_closure_extended_field(BATCH, &in, &in, NULL, PACKED(9), NULL, NULL, 1));
    RECORD(46, bingham_potential(B, out, out + 1, out + 10));
    RECORD(46 * BATCH, bingham_potential_batch(BATCH, B, out, out + BATCH, out + 10 * BATCH));
    RECORD(36 * BATCH, bingham_potential_field(BATCH, &in, NULL, NULL, PACKED(36), NULL, NULL, 1));
    RECORD(36, bingham_potential_field(1, &five, NULL, NULL, PACKED(36), NULL, NULL, 1));
    RECORD(31, bingham_potential_reduced(five.order, q, out, out + 1, out + 6));
    RECORD(13, bingham_potential_reduced("zz xy xx", q, out, out + 1, out + 4));
    RECORD(31 * BATCH, bingham_potential_reduced_batch(BATCH, five.order, q, out, out + BATCH,
                                                       out + 6 * BATCH));
    RECORD(2 * BATCH, separate_call(B, out));
    RECORD(9, bingham_project(B, 0.01, out));
    RECORD(9 * BATCH, bingham_project_batch(BATCH, B, 0.01, out));
    RECORD(5 * BATCH, bingham_project_field(BATCH, &in, 0, FIVE_OF_Q, NULL, NULL, 1));

    RECORD(9, bingham_moments_2d(plane, out));
    RECORD(9 * BATCH, bingham_moments_2d_batch(BATCH, plane, out));
    RECORD(4, bingham_inverse_2d(plane, out));
    RECORD(4 * BATCH, bingham_inverse_2d_batch(BATCH, plane, out));
    RECORD(5, bingham_closure_2d(plane, out));
    RECORD(5 * BATCH, bingham_closure_2d_batch(BATCH, plane, out));
    RECORD(4, bingham_closure_contract_2d(plane, plane, out));
    RECORD(4 * BATCH, bingham_closure_contract_2d_batch(BATCH, plane, plane, out));
    RECORD(5, bingham_closure_extended_2d(plane, NULL, out, NULL));
    RECORD(4, bingham_closure_extended_2d(plane, plane, NULL, out));
    RECORD(9 * BATCH, bingham_closure_extended_2d_batch(BATCH, plane, plane, out, out + 5 * BATCH));
    RECORD(14, bingham_potential_2d(plane, out, out + 1, out + 5));
    RECORD(14 * BATCH, bingham_potential_2d_batch(BATCH, plane, out, out + BATCH, out + 5 * BATCH));
    RECORD(7, bingham_potential_reduced("xx xy", plane, out, out + 1, out + 3));
    RECORD(4 * BATCH, bingham_potential_reduced_batch(BATCH, "yy xy", plane, NULL, NULL, out));
    RECORD(4, bingham_project_2d(plane, 0.01, out));
    RECORD(4 * BATCH, bingham_project_2d_batch(BATCH, plane, 0.01, out));
}

static inline int same_bits(const Results *one, const Results *other) {
    return memcmp(one, other, sizeof *one) == 0;
}

/* A field long enough for the library to start the threads that it is offered. */
static inline void check_a_threaded_field(const double B[9]) {
    enum { POINTS = 10000 };
    double one[15], *all = malloc(POINTS * sizeof one);
    REQUIRE(all != NULL);
    CHECK(field_call(POINTS, B, all, 4) == field_call(1, B, one, 1));
    for (size_t i = 0; i < POINTS; i++) CHECK(memcmp(all + 15 * i, one, sizeof one) == 0);
    free(all);
}

#endif /* EVERY_CALL_H */
